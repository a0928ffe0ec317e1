import { environmentFor } from "@/lib/auth/environment-for";
import { authorise } from "@/lib/auth/permissions";
import { evaluatorOf } from "@/lib/engine/evaluate";
import type { EvaluationContext } from "@/lib/engine/targeting/types";
import type { Context } from "../context";

export function checkFlag(
  { actor, service }: Context,
  flag: string,
  environment: string | undefined,
  fields: EvaluationContext,
): boolean {
  authorise(actor, "evaluate");
  return evaluatorOf(service.cache.get(environmentFor(actor, environment))).isEnabled(flag, fields);
}
