import { sameValue } from "../../model/canonical-json";
import { type Change, changesOfType } from "../../model/changes";
import { ancestorsOf, dependentsOf, reach } from "../../model/graph";
import type { Operation } from "../../model/operations";
import { stateOf, valuesOf } from "../../model/snapshot";
import type { RolloutStudy } from "../../model/studies";
import type { Rule } from "../../model/targeting";
import type { Snapshot } from "../../model/types";
import { isReplacedBy, loweredRuleIndex, rolloutRule, rolloutRuleIndex } from "../../targeting/rollout-rule";

/** What a rollout found at its start. Plain JSON. */
export interface Found {
  rules: readonly Rule[];
  /** Nobody had the flag by its rules, because it or something that it requires was switched off. */
  wasOff: boolean;
  /** The flag and its prerequisites, as far as this rollout alone switched them on. */
  switchedOn: string[];
}

function inOwnEnvironment({ environment }: Snapshot, changes: readonly Change[]): Change[] {
  return changes.filter((change) => !("environment" in change) || change.environment === environment);
}

/** `snapshot` is the one after the start's `changes`, seen from the rollout's environment. */
export function foundBy(snapshot: Snapshot, flag: string, changes: readonly Change[]): Found {
  const here = inOwnEnvironment(snapshot, changes);
  const needed = new Set([flag, ...ancestorsOf(snapshot.flags, flag)]);
  const turnedOn = changesOfType(here, "switch").filter(({ to }) => to);
  const askedFor = turnedOn.filter((change) => change.flag !== flag && change.cause.type !== "prerequisite");
  const forOthers = reach(
    askedFor.map((change) => change.flag),
    (key) => snapshot.flags.get(key)?.requires.filter((parent) => parent !== flag) ?? [],
  );
  const own = turnedOn.map((change) => change.flag).filter((key) => needed.has(key));
  return {
    rules:
      changesOfType(here, "rules").find((change) => change.flag === flag)?.from ??
      stateOf(snapshot, flag).rules,
    wasOff: own.length > 0,
    switchedOn: own.filter((key) => !forOthers.has(key)),
  };
}

/** Of what the rollout switched on, all that nobody has since made their own or come to need. */
function toSwitchOff(snapshot: Snapshot, flag: string, found: Found, since: readonly Change[]): string[] {
  const { states } = valuesOf(snapshot);
  const claimed = new Set(
    since.flatMap((change) => {
      if (change.type === "definition")
        return change.flag === flag || sameValue(change.from?.requires, change.to?.requires)
          ? []
          : change.flag;
      if (change.type === "switch") return change.flag;
      const isEdit = change.type === "rules" || change.type === "study";
      return isEdit && change.flag !== flag && found.switchedOn.includes(change.flag) ? change.flag : [];
    }),
  );
  const isOn = (key: string): boolean => states.get(key)?.enabled === true;
  // What depends on the flag itself is no reason to keep a bad release on.
  const neededFor = (key: string): Set<string> =>
    reach([key], (each) => (each === flag ? [] : dependentsOf(snapshot.flags, each).filter(isOn)));
  return found.switchedOn.filter(
    (key) =>
      isOn(key) &&
      states.get(key)?.source === "local" &&
      ![...neededFor(key)].some((each) => claimed.has(each)),
  );
}

function rulesWithout(
  rules: readonly Rule[],
  place: number,
  study: RolloutStudy,
  found: Found,
  restores: boolean,
  retyped: boolean,
): readonly Rule[] {
  const replaced = restores ? found.rules.filter((rule) => isReplacedBy(study, rule)) : [];
  const { title, variants } = rules[place] ?? {};
  // The rule began with the title and the variants of the first that it replaced. Later ones are someone's edit.
  const isEdited = retyped || title !== replaced[0]?.title || !sameValue(variants, replaced[0]?.variants);
  const untouched = found.rules.filter((rule) => !replaced.includes(rule));
  if (restores && !isEdited && sameValue(rules.toSpliced(place, 1), untouched)) return found.rules;
  const left = rules.toSpliced(
    place,
    1,
    ...replaced.map((rule) => (isEdited ? { ...rule, title, variants } : rule)),
  );
  // No rules would mean everyone.
  return left.length > 0 ? left : [{ ...rolloutRule(study, 0), title, variants }];
}

/**
 * Takes a rollout back in the snapshot's environment, with operations that nothing blocks or refuses.
 * `since` holds the changes after the start's revision. Only `switch`, `rules`, `study` and `definition` matter.
 */
export function rollBackOperations(
  snapshot: Snapshot,
  flag: string,
  found: Found,
  since: readonly Change[],
): Operation[] {
  const { environment } = snapshot;
  const { states } = valuesOf(snapshot);
  const state = states.get(flag);
  if (state?.study?.kind !== "rollout") return [];
  const later = inOwnEnvironment(snapshot, since);
  const off = toSwitchOff(snapshot, flag, found, later);
  const operations: Operation[] = [
    { op: "end-study", flag, environment },
    ...off.map((key): Operation => ({ op: "put", flag: key, environment, state: { enabled: false } })),
  ];
  const asPlanned = rolloutRuleIndex(state);
  // Taking out a rule that someone has lowered goes the way of their edit. One that they raised is theirs.
  const place = asPlanned < 0 ? loweredRuleIndex(state.rules, state.study) : asPlanned;
  if (place < 0 || state.source === "remote") return operations;
  const endsOff = [flag, ...ancestorsOf(snapshot.flags, flag)].some(
    (key) => off.includes(key) || !states.get(key)?.enabled,
  );
  const retyped = changesOfType(later, "definition").some(
    ({ flag: key, from, to }) =>
      key === flag && !sameValue([from?.type, from?.schema], [to?.type, to?.schema]),
  );
  // Rules that were found behind a switch that was off must not come back in front of one that stays on.
  const rules = rulesWithout(
    state.rules,
    place,
    state.study,
    found,
    endsOff || (!found.wasOff && place === asPlanned),
    retyped,
  );
  return [...operations, { op: "put", flag, environment, state: { rules } }];
}
