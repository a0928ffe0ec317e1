import { isOff } from "../evaluate/flag-standing";
import { stateOf } from "../model/snapshot";
import type { Rule } from "../model/targeting";
import type { Flag, FlagState, Snapshot } from "../model/types";
import { type Json, valueWhileOn } from "../model/values";
import { rolloutOf, takesEveryone } from "../targeting/rules";
import { totalWeight } from "../targeting/variants";
import { describeValue } from "./describe-value";

export function matchesEveryone(rule: Rule): boolean {
  if (rule.disabled || rule.constraints?.length || rule.segments?.length) return false;
  const rollout = rolloutOf(rule, "");
  return rollout ? takesEveryone(rollout) : rule.name === "default";
}

/** What those whom the rule matches get; without a rule, those who have the flag on for another reason. */
export function valuesOfRule(flag: Flag, state: FlagState, rule?: Rule): (Json | undefined)[] {
  const variants = [rule?.variants ?? [], state.variants].find((list) => totalWeight(list) > 0);
  const given = variants?.filter(({ weight, overrides }) => weight > 0 || overrides?.length) ?? [undefined];
  return given.map((variant) => flag.type && valueWhileOn(flag.type, flag, state, variant));
}

/** `valuesOfRule` in words: "10 or 25". */
export function valuesGiven(flag: Flag, state: FlagState, rule?: Rule): string {
  return [...new Set(valuesOfRule(flag, state, rule).map(describeValue))].join(" or ");
}

/** The values that a typed flag gives while it is on, in the order of its rules, or else its fallback. */
export function servedValues(snapshot: Snapshot, flag: Flag): string | undefined {
  if (!flag.type || !snapshot.flags.has(flag.key)) return undefined;
  if (isOff(snapshot, flag.key)) return `${describeValue(flag.fallback)} (fallback)`;
  const state = stateOf(snapshot, flag.key);
  const rules = flag.kind === "entitlement" ? [] : state.rules.filter((rule) => !rule.disabled);
  if (rules.length === 0) return valuesGiven(flag, state);
  const last = rules.findIndex(matchesEveryone);
  const given = (last < 0 ? rules : rules.slice(0, last + 1)).map((rule) => valuesGiven(flag, state, rule));
  return [...new Set(last < 0 ? [...given, describeValue(flag.fallback)] : given)].join(" or ");
}
