import { z } from "zod";
import { environmentFor } from "@/lib/auth/environment-for";
import { authorise } from "@/lib/auth/permissions";
import { nameSchema } from "@/lib/engine/schema/text";
import type { EvaluationContext } from "@/lib/engine/targeting/types";
import { evaluatedFlags } from "@/lib/sdk/evaluated-flags";
import type { FlagAnswer } from "@/lib/sdk/types";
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
  const flags = evaluatedFlags(snapshot, context);
  return { environment: snapshot.environment, context, revision: snapshot.revision, flags };
}
