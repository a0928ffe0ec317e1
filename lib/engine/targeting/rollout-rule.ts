import { sameValue } from "../model/canonical-json";
import type { RolloutPlan, RolloutStudy } from "../model/studies";
import type { Rule } from "../model/targeting";
import type { StateValues } from "../model/types";
import { rolloutOf } from "./rules";

/** The percentage of the stage that it is in. */
export function percentOf({ stages, stage }: RolloutStudy): number {
  return stages[stage]?.percent ?? 0;
}

export function rolloutRule(
  { groupId, stickiness, constraints, segments }: RolloutPlan,
  percent: number,
): Rule {
  return {
    name: "flexibleRollout",
    parameters: { rollout: String(percent), groupId, stickiness },
    ...(constraints.length > 0 && { constraints }),
    ...(segments.length > 0 && { segments }),
  };
}

/** A plain or a percentage rule for the rollout's own audience. */
export function isReplacedBy(plan: RolloutPlan, rule: Rule): boolean {
  return (
    !rule.disabled &&
    (rule.name === "default" || rolloutOf(rule, "") !== undefined) &&
    sameValue(rule.constraints ?? [], plan.constraints) &&
    sameValue([...(rule.segments ?? [])].sort(), [...plan.segments].sort())
  );
}

/** -1 without a rollout, and once someone has removed its rule or changed whom that matches. */
export function rolloutRuleIndex({ rules, study }: Pick<StateValues, "rules" | "study">): number {
  if (study?.kind !== "rollout") return -1;
  const own = { percentage: percentOf(study), groupId: study.groupId, stickiness: study.stickiness };
  return rules.findIndex((rule) => isReplacedBy(study, rule) && sameValue(rolloutOf(rule, ""), own));
}
