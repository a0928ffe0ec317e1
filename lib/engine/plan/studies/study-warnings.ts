import { reachOf } from "../../evaluate/audiences";
import { type Change, changesOfType } from "../../model/changes";
import { inEnvironment, stateOf } from "../../model/snapshot";
import type { RolloutStudy } from "../../model/studies";
import type { Snapshot } from "../../model/types";
import { COMPARED_UP_TO } from "../../targeting/arms";
import { gateOf, gatesConflict } from "../../targeting/gate";
import { percentOf, rolloutRule, rolloutRuleIndex } from "../../targeting/rollout-rule";

function aboutStart(view: Snapshot, flag: string, study: RolloutStudy): string[] {
  const state = stateOf(view, flag);
  const own = rolloutRuleIndex(state);
  const audience = gateOf([rolloutRule(study, 100)], flag, view.segments);
  const ofRules = state.rules.flatMap((rule, index) => {
    if (index === own || gatesConflict(audience, gateOf([rule], flag, view.segments))) return [];
    return index < own
      ? `Rule ${index + 1} of '${flag}' comes before the rollout: those whom it matches have the flag at every stage, and are not measured.`
      : `Rule ${index + 1} of '${flag}' also gives the flag to some whom the rollout leaves out, which can hide harm.`;
  });
  const limited = (view.flags.get(flag)?.requires ?? []).filter(
    (parent) => reachOf(view, parent).reach !== "everyone",
  );
  const isBlind = study.metrics.length > 0 && percentOf(study) > COMPARED_UP_TO;
  return [
    ...(audience.clauses.length === 0 ? [`The audience of the rollout of '${flag}' matches nobody.`] : []),
    ...ofRules,
    ...limited.map(
      (parent) =>
        `'${flag}' requires '${parent}', which not everyone has, so its rollout reaches fewer than its stages say.`,
    ),
    ...(isBlind
      ? [
          `The rollout of '${flag}' has no stage at or under ${COMPARED_UP_TO}%, so its metrics are never compared and cannot roll it back.`,
        ]
      : []),
  ];
}

/** What weakens a rollout that starts, and what an edit does to a study that is running. */
export function studyWarnings(changes: readonly Change[], next: Snapshot): string[] {
  const stepped = new Set(
    changesOfType(changes, "study").map(({ environment, flag }) => `${environment}/${flag}`),
  );
  return changes.flatMap((change) => {
    if (change.type === "study")
      return !change.from && change.to?.kind === "rollout"
        ? aboutStart(inEnvironment(next, change.environment), change.flag, change.to)
        : [];
    if (change.type !== "switch" && change.type !== "rules" && change.type !== "variants") return [];
    const { type, flag, environment } = change;
    const study = next.values.get(environment)?.states.get(flag)?.study;
    if (!study || stepped.has(`${environment}/${flag}`)) return [];
    if (study.kind === "rollout")
      return type === "variants" ? [] : `This pauses the rollout of '${flag}' in ${environment}.`;
    return `'${flag}' is under an experiment in ${environment}. Changing who gets which variant can spoil its results.`;
  });
}
