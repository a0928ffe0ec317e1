import type { z } from "zod";
import { FlagyardError } from "@/lib/engine/errors";

const ISSUES_SHOWN = 5;

function fieldName(path: readonly PropertyKey[]): string {
  return path
    .map((part) => (typeof part === "number" ? `[${part}]` : `.${String(part).slice(0, 200)}`))
    .join("")
    .replace(/^\./, "");
}

function describe(issue: z.core.$ZodIssue): { field: string; message: string }[] {
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) => ({ field: fieldName([...issue.path, key]), message: "unknown field" }));
  const message = issue.message
    .replace(/^Invalid input: /, "")
    .replace(/^expected .*, received undefined$/, "is required");
  return [{ field: fieldName(issue.path), message }];
}

/** Refuses bad input with a message that names each field. */
export function parse<Schema extends z.ZodType>(schema: Schema, input: unknown): z.output<Schema> {
  const result = schema.safeParse(input);
  if (result.success) return result.data;
  const issues = result.error.issues.slice(0, ISSUES_SHOWN).flatMap(describe).slice(0, ISSUES_SHOWN);
  const message = issues.map(({ field, message }) => (field ? `${field}: ${message}` : message)).join("; ");
  throw new FlagyardError("invalid", message, { issues });
}
