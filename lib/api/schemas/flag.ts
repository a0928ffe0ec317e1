import { z } from "zod";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { definitionOf } from "@/lib/engine/model/definition";
import { flagFieldsSchema } from "@/lib/engine/model/schema/definitions";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

export const flagSchema = z.object({
  id: z.string(),
  name: z.string(),
  ...flagFieldsSchema.required().shape,
  ...flagFieldsSchema.pick({ type: true, fallback: true, schema: true, owner: true, expiresAt: true }).shape,
  value: z.unknown().optional().describe("A typed flag's value in the environment asked for, if one is set."),
  is_enabled: z.boolean().describe("The switch, in the environment asked for."),
  evaluates: z.boolean().describe("What a check with no user or workspace answers."),
  rules: z.array(z.unknown()),
  variants: z.array(z.unknown()),
  source: z.enum(["local", "remote"]),
  version: z.int(),
  created_at: z.string(),
  updated_at: z.string(),
});

/** A flag as the API shows it: its definition, and its state in the snapshot's environment. */
export function flagBody(snapshot: Snapshot, flag: Flag): object {
  const { key, ...definition } = definitionOf(flag);
  const { enabled, value, rules, variants, source, version, updatedAt } = stateOf(snapshot, key);
  return {
    id: key,
    name: key,
    serverOnly: false,
    ...definition,
    is_enabled: enabled,
    evaluates: evaluatorOf(snapshot).isEnabled(key),
    value,
    rules,
    variants,
    source,
    version,
    created_at: flag.createdAt,
    updated_at: [updatedAt, flag.updatedAt].sort().at(-1),
  };
}
