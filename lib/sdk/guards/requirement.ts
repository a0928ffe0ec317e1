import type { FlagReader } from "../client/types";
import type { Key } from "../types";
import { type FeatureRefusal, refusal } from "./refusal";

export interface Conditions<K extends string = Key> {
  /** One flag, or a list that must all be on. */
  flag?: K | readonly K[];
  /** At least one must be on. */
  anyOf?: readonly K[];
  /** What the workspace must have been granted. Checked last, so that nobody is sold a feature that is off. */
  entitlement?: K;
}

/** A flag, a list that must all be on, or conditions. One that names no flag is met. */
export type Requirement<K extends string = Key> = K | readonly K[] | Conditions<K> | undefined;

const CONDITIONS = ["flag", "anyOf", "entitlement"];

export function conditionsOf<K extends string>(requirement: Requirement<K> = {}): Conditions<K> {
  if (typeof requirement === "string" || Array.isArray(requirement)) return { flag: requirement };
  // A misspelt condition would name no flag, and so let everyone through.
  const unknown = Object.keys(requirement).find((name) => !CONDITIONS.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`A guard has no condition '${unknown}'. Use ${CONDITIONS.join(", ")}.`);
  return requirement as Conditions<K>;
}

/** The first condition that is not met. */
export function refusalOf<K extends string>(
  flags: FlagReader<K>,
  requirement: Requirement<K>,
): FeatureRefusal | undefined {
  const { flag = [], anyOf = [], entitlement } = conditionsOf(requirement);
  const isOff = (key: K): boolean => !flags.isEnabled(key);
  const all: readonly K[] = typeof flag === "string" ? [flag] : flag;
  const off = all.find(isOff) ?? (anyOf.every(isOff) ? anyOf[0] : undefined);
  if (off !== undefined) return refusal("feature_disabled", off);
  return entitlement !== undefined && isOff(entitlement) ? refusal("not_entitled", entitlement) : undefined;
}
