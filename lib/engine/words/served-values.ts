import { isOff } from "../evaluate/flag-standing";
import { stateOf } from "../model/snapshot";
import type { Rule } from "../model/targeting";
import type { Flag, FlagState, Snapshot } from "../model/types";
import { baseValue, fromPayload } from "../model/values";
import { describeValue } from "./describe-value";

export function matchesEveryone({ name, disabled, constraints, segments }: Rule): boolean {
  return name === "default" && !disabled && !constraints?.length && !segments?.length;
}

/** What those whom the rule matches get; without a rule, those who have the flag on for another reason. */
export function valuesGiven(flag: Flag, state: FlagState, rule?: Rule): string {
  const variants = rule?.variants?.length ? rule.variants : state.variants;
  const held = variants.map(({ payload }) => flag.type && fromPayload(flag.type, payload));
  const values = (held.length > 0 ? held : [undefined]).map((value) =>
    describeValue(value === undefined ? baseValue(flag, state) : value),
  );
  return [...new Set(values)].join(" or ");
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
