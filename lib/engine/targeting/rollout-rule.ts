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

/** The last step takes in the whole audience, also callers who lack the unit's field, such as signed-out visitors. */
export function stageRule(plan: RolloutPlan, percent: number): Rule {
  return rolloutRule(percent === 100 ? { ...plan, stickiness: "default" } : plan, percent);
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

/** The percentage of a rule that draws the same units from the same audience as the rollout. */
function percentIn(rule: Rule, plan: RolloutPlan): number | undefined {
  const draw = rolloutOf(rule, "");
  const isSame = draw?.groupId === plan.groupId && draw.stickiness === plan.stickiness;
  return isSame && isReplacedBy(plan, rule) ? draw.percentage : undefined;
}

/** -1 without a rollout, and once someone has removed its rule or changed whom that matches. */
export function rolloutRuleIndex({ rules, study }: Pick<StateValues, "rules" | "study">): number {
  return study?.kind === "rollout"
    ? rules.findIndex((rule) => percentIn(rule, study) === percentOf(study))
    : -1;
}

/** The rollout's rule after someone has set it to less than the stage's percentage, or -1. */
export function loweredRuleIndex(rules: readonly Rule[], study: RolloutStudy): number {
  return rules.findIndex((rule) => (percentIn(rule, study) ?? 100) < percentOf(study));
}
