import type { Experiment } from "@/lib/engine/model/experiment";
import type { Operation } from "@/lib/engine/model/operations";
import { VALUE_VARIANT } from "@/lib/engine/model/rule-value";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Variant } from "@/lib/engine/model/targeting";
import type { Snapshot, StateValues } from "@/lib/engine/model/types";
import { totalWeight } from "@/lib/engine/targeting/variants";

const WHOLE_WEIGHT = 1000;

/** A rule's own value is stored as a variant, but is no part of a split. */
function givesVariants(variants: readonly Variant[]): boolean {
  return totalWeight(variants) > 0 && variants.some(({ name }) => name !== VALUE_VARIANT);
}

function findVariant({ variants, rules }: StateValues, name: string): Variant | undefined {
  return [variants, ...rules.map((rule) => rule.variants ?? [])].flat().find((each) => each.name === name);
}

/**
 * Gives one variant to everyone who gets any, and ends the experiment. Who has the flag stays as it is, and a rule
 * keeps its own payload for that variant. Undefined when the flag no longer has the variant.
 */
export function shipVariant(snapshot: Snapshot, flag: string, name: string): Operation[] | undefined {
  if (!snapshot.flags.has(flag)) return undefined;
  const state = stateOf(snapshot, flag);
  const shipped = findVariant(state, name);
  if (!shipped) return undefined;

  const narrow = (variants: readonly Variant[]): Variant[] => {
    if (!givesVariants(variants)) return [...variants];
    const { overrides, ...kept } = variants.find((each) => each.name === name) ?? shipped;
    return [{ ...kept, weight: WHOLE_WEIGHT, weightType: "variable" }];
  };
  const edit: Operation = {
    op: "rules",
    flag,
    rules: state.rules.map((rule) => (rule.variants ? { ...rule, variants: narrow(rule.variants) } : rule)),
    variants: narrow(state.variants),
    version: state.version,
  };
  return state.study?.kind === "experiment" ? [{ op: "end-study", flag }, edit] : [edit];
}

/** What speaks against shipping a variant. Undefined only for a winner that is worse on no metric. */
export function cautionAbout(
  { winner, results, control }: Pick<Experiment, "winner" | "results" | "control">,
  variant: string,
): string | undefined {
  const worseOn = results.flatMap((result) =>
    result.variant === variant && result.verdict === "worse" ? result.metric : [],
  );
  const cautions = [
    winner === null && `The experiment has no winner, so it does not show that ${variant} is best.`,
    winner !== null && winner !== variant && `The winner is ${winner}, not ${variant}.`,
    worseOn.length > 0 && `${variant} does worse than ${control} on ${worseOn.join(", ")}.`,
  ];
  return cautions.filter(Boolean).join(" ") || undefined;
}
