import type { Variant } from "./targeting";
import type { FlagDefinition, FlagFields, StateValues } from "./types";
import { type Json, type JsonSchema, type Misfit, parsePayload, valueProblem } from "./values";

/** `field` is the path within the value: empty, or such as `.limit`. */
export type Problem = Pick<Misfit, "field" | "problem">;

/** Only a server and the command have one, since the library is too large for a browser or an SDK. */
export interface SchemaChecker {
  schemaProblem(schema: JsonSchema): string | undefined;
  valueProblem(schema: JsonSchema, value: Json): Problem | undefined;
}

type Typed = Pick<FlagDefinition, "key" | "type" | "fallback" | "schema">;

function problemOf(flag: Typed, field: string, value: Json, checker?: SchemaChecker): Problem | undefined {
  const problem = flag.type ? valueProblem(flag.type, value) : "needs a flag that has a type";
  if (problem) return { field, problem };
  const found = flag.schema && checker?.valueProblem(flag.schema, value);
  return found && { field: field + found.field, problem: found.problem };
}

/** `given` are the fields as they were written, of which a plain flag's definition keeps none. */
export function definitionMisfit(
  flag: Typed,
  given: FlagFields,
  checker?: SchemaChecker,
): Misfit | undefined {
  const misfit = (field: string, problem: string): Misfit => ({ flag: flag.key, field, problem });
  if (!flag.type) {
    const stray = given.schema ? "schema" : (given.fallback ?? null) !== null && "fallback";
    return stray ? misfit(stray, "needs a type: string, number or json") : undefined;
  }
  if (flag.fallback === undefined) return misfit("fallback", "is required with a type");
  if (flag.schema !== undefined) {
    const isObject = typeof flag.schema === "object" && !Array.isArray(flag.schema);
    const problem = isObject
      ? (valueProblem("json", flag.schema) ?? checker?.schemaProblem(flag.schema))
      : "must be an object";
    if (problem) return misfit("schema", problem);
  }
  const found = problemOf(flag, "fallback", flag.fallback, checker);
  return found && { flag: flag.key, ...found };
}

/** The first of a state's value and payloads that does not fit the flag. */
export function stateMisfit(
  flag: Typed,
  environment: string,
  { value, rules = [], variants = [] }: Partial<StateValues>,
  checker?: SchemaChecker,
): Misfit | undefined {
  function among(list: readonly Variant[], fieldOf: (index: number) => string): Problem | undefined {
    for (const [index, { payload }] of flag.type ? list.entries() : []) {
      if (!payload) continue;
      const held = parsePayload(payload);
      const found =
        held === undefined
          ? {
              field: fieldOf(index),
              problem: `is not ${payload.type === "json" ? "valid JSON" : "a number"}`,
            }
          : problemOf(flag, fieldOf(index), held, checker);
      if (found) return found;
    }
    return undefined;
  }
  let found = value === undefined ? undefined : problemOf(flag, "value", value, checker);
  found ??= among(variants, (index) => `variants[${index}].payload`);
  for (const [place, { variants: own = [] }] of rules.entries())
    found ??= among(
      own,
      (index) => `rules[${place}].${own.length > 1 ? `variants[${index}].payload` : "value"}`,
    );
  return found && { flag: flag.key, environment, ...found };
}
