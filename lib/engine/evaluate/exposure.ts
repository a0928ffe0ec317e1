import { isUnit } from "../model/event-fields";
import { memo, remember } from "../model/memo";
import { valuesOf } from "../model/snapshot";
import type { RolloutStudy, Study } from "../model/studies";
import type { EvaluationContext, Rule, Variant } from "../model/targeting";
import type { FlagState, Snapshot } from "../model/types";
import { armOf } from "../targeting/arms";
import { asText, readField } from "../targeting/context";
import { rolloutHash } from "../targeting/murmur";
import { rolloutRuleIndex } from "../targeting/rollout-rule";
import { compileRule } from "../targeting/rules";
import { compileVariants, totalWeight, variantStickiness } from "../targeting/variants";
import type { Evaluation } from "./evaluation";

interface Unit {
  unit: string;
  /** The context field that it came from. */
  field: string;
}

/** That a check put a unit in an arm of a flag's study. */
export interface Exposure extends Unit {
  flag: string;
  variant?: string;
  /** The same throughout a study, and another for the flag's next one. */
  study: string;
}

type Exposer = (unit: Unit, context: EvaluationContext, evaluation: Evaluation) => Exposure | undefined;
type Names = Pick<Exposure, "flag" | "study">;

/** A plain timed ramp needs no events. */
export function measures(study: Study | undefined): study is Study {
  return study !== undefined && study.metrics.length > 0;
}

/** Undefined where the context has no id that an event can carry. */
export function unitOf(context: EvaluationContext, stickiness: string): Unit | undefined {
  const byDefault = asText(context.userId) ? "userId" : "sessionId";
  const field = stickiness === "default" ? byDefault : stickiness;
  const unit = stickiness === "default" ? asText(context[byDefault]) : readField(context, field);
  return isUnit(unit) ? { unit, field } : undefined;
}

function inRollout(snapshot: Snapshot, state: FlagState, study: RolloutStudy, names: Names): Exposer | null {
  const index = rolloutRuleIndex(state);
  const rule = state.rules[index];
  const percent = study.stages[study.stage]?.percent;
  if (!rule || percent === undefined) return null;
  const audience = compileRule({ ...rule, name: "default" }, names.flag, snapshot.segments);
  const hash = rolloutHash(study.groupId);
  return ({ unit, field }, context, { reason }) => {
    const reached = reason.type === "rule" ? reason.index >= index : reason.type === "no-rule-matched";
    if (!reached || !armOf(hash.bucket(unit, 100), percent) || !audience.matches(context)) return undefined;
    return { flag: names.flag, unit, field, study: names.study };
  };
}

function inExperiment({ rules, variants }: FlagState, study: Study, names: Names): Exposer {
  const splitOf = (
    list: readonly Variant[],
    { groupId = names.flag, stickiness }: Rule["parameters"] = {},
  ) => ({
    // A list with one variant, as a rule's own value is, compares nothing.
    pick:
      list.filter(({ weight }) => weight > 0).length > 1 &&
      variantStickiness(list, stickiness) === study.stickiness
        ? compileVariants(list, groupId, stickiness)
        : undefined,
    forced: list.flatMap(({ overrides = [] }) => overrides),
  });
  const own = splitOf(variants);
  const byRule = rules.map(({ variants = [], parameters }) =>
    totalWeight(variants) > 0 ? splitOf(variants, parameters) : own,
  );
  return ({ unit, field }, context, { enabled, reason }) => {
    const { pick, forced } = (reason.type === "rule" && byRule[reason.index]) || own;
    const isForced = forced.some(({ contextName, values }) =>
      values.includes(readField(context, contextName) as string),
    );
    const variant = enabled && !isForced ? pick?.(context) : undefined;
    return variant && { flag: names.flag, unit, field, study: names.study, variant: variant.name };
  };
}

function compile(snapshot: Snapshot, flag: string, state: FlagState, study: Study): Exposer | null {
  // Each stage raises the state's version by one. Any other edit only has units reported once more.
  const startedAt = state.version - (study.kind === "rollout" ? study.stage : 0);
  const names = { flag, study: `${snapshot.flags.get(flag)?.createdAt} ${startedAt}` };
  return study.kind === "rollout"
    ? inRollout(snapshot, state, study, names)
    : inExperiment(state, study, names);
}

const exposersOf = memo((_snapshot: Snapshot) => new Map<string, Exposer | null>());

/** The exposure that this evaluation of the flag is, if the hash decided it and its study compares the unit now. */
export function exposureOf(
  snapshot: Snapshot,
  key: string,
  context: EvaluationContext,
  evaluation: Evaluation,
): Exposure | undefined {
  const state = valuesOf(snapshot).states.get(key);
  const study = state?.study;
  if (!state || !measures(study)) return undefined;
  const unit = unitOf(context, study.stickiness);
  if (!unit) return undefined;
  const expose = remember(exposersOf(snapshot), key, () => compile(snapshot, key, state, study));
  return expose?.(unit, context, evaluation);
}

/** The context fields by which the environment's studies count units. */
export const unitFieldsOf = memo((snapshot: Snapshot): readonly string[] => {
  const studies = [...valuesOf(snapshot).states.values()].map(({ study }) => study).filter(measures);
  return [...new Set(studies.map(({ stickiness }) => stickiness))];
});
