import { z } from "zod";
import { LIMITS } from "@/lib/engine/model/limits";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { EvaluationContext } from "@/lib/engine/model/targeting";
import type { Snapshot } from "@/lib/engine/model/types";
import { withBudgetWarning } from "@/lib/engine/targeting/budget";
import { evaluatedFlags, prepareSelection } from "@/lib/sdk/evaluated-flags";
import type { FlagAnswer } from "@/lib/sdk/types";
import { sharedSteps } from "@/lib/system/shared-steps";
import type { Context } from "../context";
import { parse } from "../parse";
import { sdkSnapshot } from "./sdk-snapshot";

/** Any object: a field of the wrong type only fails to match. */
export const contextSchema = z
  .custom<EvaluationContext>(
    (value) => typeof value === "object" && value !== null && !Array.isArray(value),
    "must be an object",
  )
  .refine(
    (context) => JSON.stringify(context).length <= LIMITS.contextLength,
    `must be at most ${LIMITS.contextLength} characters as JSON`,
  );

const querySchema = z.strictObject({ environment: nameSchema.optional(), context: contextSchema.optional() });

export const everyFlagIn = sharedSteps((snapshot: Snapshot) =>
  prepareSelection(snapshot, snapshot.flags.keys()),
);

export interface FlagsQuery {
  environment?: string;
  context?: unknown;
}

/** Checks the caller and the query, and gives all of the answer but its flags. */
export function answerHead(
  caller: Context,
  input: FlagsQuery,
): { snapshot: Snapshot; head: Omit<FlagAnswer, "flags"> } {
  const { environment, context = {} } = parse(querySchema, input);
  const snapshot = sdkSnapshot(caller, "evaluate", environment);
  const { actor } = caller;
  const head: Omit<FlagAnswer, "flags"> = {
    environment: snapshot.environment,
    context,
    revision: snapshot.revision,
    marked: true,
  };
  if (actor.type === "token" && actor.tokenType !== "frontend")
    head.warning = `Flagyard: every visitor can read this page's ${actor.tokenType} token. Revoke it, and use a frontend token.`;
  return { snapshot, head };
}

/** Evaluated values only, so the answer may go to a browser. */
export async function evaluateFlags(caller: Context, input: FlagsQuery): Promise<FlagAnswer> {
  const { snapshot, head } = answerHead(caller, input);
  const selection = await everyFlagIn(snapshot);
  const [flags, warning] = withBudgetWarning(() => evaluatedFlags(snapshot, head.context, selection));
  return { ...(warning && { warning }), ...head, flags };
}
