import { z } from "zod";
import { environmentFor } from "@/lib/auth/environment-for";
import { authorise } from "@/lib/auth/permissions";
import { isListed } from "@/lib/engine/definition";
import { evaluatorOf } from "@/lib/engine/evaluate";
import { nameSchema } from "@/lib/engine/schema/text";
import { valuesOf } from "@/lib/engine/snapshot";
import type { EvaluationContext } from "@/lib/engine/targeting/types";
import type { Snapshot } from "@/lib/engine/types";
import type { EvaluatedFlag, FlagAnswer } from "@/lib/sdk/types";
import type { Context } from "./context";
import { parse } from "./parse";

const querySchema = z.strictObject({
  environment: nameSchema.optional(),
  context: z
    .custom<EvaluationContext>(
      (value) => typeof value === "object" && value !== null && !Array.isArray(value),
      "must be an object",
    )
    .optional(),
});

/** Evaluated values only, so the answer may go to a browser. */
export function evaluateFlags(
  { actor, service }: Context,
  input: { environment?: string; context?: unknown },
): FlagAnswer {
  authorise(actor, "evaluate");
  const { environment, context = {} } = parse(querySchema, input);
  const snapshot = service.cache.get(environmentFor(actor, environment));
  const flags = flagsFor(snapshot, context);
  return { environment: snapshot.environment, context, revision: snapshot.revision, flags };
}

interface Outcomes {
  on: EvaluatedFlag;
  /** Absent for a flag that this server does not list. */
  off: EvaluatedFlag | undefined;
}

/** Shared by all contexts, so that an open stream costs a pointer for each flag. */
const outcomesBySnapshot = new WeakMap<Snapshot, Outcomes[]>();

function outcomesOf(snapshot: Snapshot, key: string): Outcomes {
  const version = valuesOf(snapshot).states.get(key)?.version ?? 0;
  const flag = snapshot.flags.get(key);
  return {
    on: { key, enabled: true, version },
    off: flag && isListed(flag, snapshot.hosted) ? { key, enabled: false, version } : undefined,
  };
}

function flagsFor(snapshot: Snapshot, context: EvaluationContext): EvaluatedFlag[] {
  const outcomes = outcomesBySnapshot.get(snapshot) ?? [];
  outcomesBySnapshot.set(snapshot, outcomes);
  const flags: EvaluatedFlag[] = [];
  evaluatorOf(snapshot).forEach(context, (key, { enabled }, variant, index) => {
    outcomes[index] ??= outcomesOf(snapshot, key);
    const { on, off } = outcomes[index];
    if (variant) {
      // The engine's variant also holds weights and other users' ids.
      const { name, payload } = variant;
      flags.push({ ...on, variant: payload ? { name, payload } : { name } });
    } else if (enabled) flags.push(on);
    else if (off) flags.push(off);
  });
  return flags;
}
