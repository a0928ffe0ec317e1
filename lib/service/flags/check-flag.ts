import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import type { EvaluationContext } from "@/lib/engine/model/targeting";
import type { Context } from "../context";
import { isHiddenFrom, sdkSnapshot } from "../sdk/sdk-snapshot";
import { countCheck } from "../usage/count-check";

export function checkFlag(
  context: Context,
  flag: string,
  environment: string | undefined,
  fields: EvaluationContext,
): boolean {
  const snapshot = sdkSnapshot(context, "evaluate", environment);
  if (isHiddenFrom(context, snapshot, flag)) return false;
  const { enabled, reason } = evaluatorOf(snapshot).evaluate(flag, fields);
  countCheck(context, snapshot.environment, { flag, enabled, reason });
  return enabled;
}
