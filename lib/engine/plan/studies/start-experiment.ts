import { DIRECT } from "../../model/changes";
import type { OperationOf } from "../../model/operations";
import { stateOf } from "../../model/snapshot";
import type { Variant } from "../../model/targeting";
import type { Flag, StateValues } from "../../model/types";
import { variantStickiness } from "../../targeting/variants";
import { describeValues } from "../../words/describe-rule";
import type { Draft } from "../draft";
import { cannotStart, completeMetrics, metricsProblem, refuseSecondStudy } from "./check-study";

export interface Split {
  /** Those with a weight: two or more. */
  variants: Variant[];
  stickiness: string;
  /** Absent means the flag's key. */
  groupId?: string;
}

/** Each list of variants that divides callers: the rules' own, and then the flag's. */
export function splitsIn({ rules, variants }: Pick<StateValues, "rules" | "variants">): Split[] {
  return [...rules.filter(({ disabled }) => !disabled), { variants, parameters: undefined }]
    .map(({ variants = [], parameters }) => ({
      variants: variants.filter(({ weight }) => weight > 0),
      stickiness: variantStickiness(variants, parameters?.stickiness),
      ...(parameters?.groupId !== undefined && { groupId: parameters.groupId }),
    }))
    .filter((split) => split.variants.length > 1);
}

export function startExperiment(
  draft: Draft,
  environment: string,
  { key: flag }: Flag,
  { control, metrics }: OperationOf<"experiment">,
): void {
  refuseSecondStudy(draft.current, flag, environment);
  const refusal = (problem: string): Error => cannotStart(flag, "An experiment", problem);
  const splits = splitsIn(stateOf(draft.current, flag, environment));
  const names = [...new Set(splits.flatMap(({ variants }) => variants.map(({ name }) => name)))];
  const [stickiness, other] = new Set(splits.map((split) => split.stickiness));
  if (stickiness === undefined)
    throw refusal(`it needs two or more variants with a weight in ${environment}`);
  if (!names.includes(control))
    throw refusal(`the control '${control}' is not among its variants (${describeValues(names)})`);
  if (other !== undefined)
    throw refusal(
      `some of its variants stick to '${stickiness}' and some to '${other}', and it needs one kind of unit`,
    );
  if (stickiness === "random")
    throw refusal("its variants have the stickiness 'random', so nobody keeps theirs");
  const problem = metrics.length === 0 ? "it needs a metric" : metricsProblem(metrics);
  if (problem) throw refusal(problem);
  const to = { kind: "experiment", control, metrics: completeMetrics(metrics, "lower"), stickiness } as const;
  draft.write({ type: "study", flag, environment, to, cause: DIRECT });
}
