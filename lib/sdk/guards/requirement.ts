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

/** A flag, a list that must all be on, or conditions. One that asks for nothing is met; an empty `anyOf` never is. */
export type Requirement<K extends string = Key> = K | readonly K[] | Conditions<K> | undefined;

const CONDITIONS = ["flag", "anyOf", "entitlement"];

export function conditionsOf<K extends string>(requirement: Requirement<K> = {}): Conditions<K> {
  if (typeof requirement === "string" || Array.isArray(requirement)) return { flag: requirement };
  // A Set, a promise or a function has no fields either. `false` is what `needed && "a"` gives.
  const kind = Object.prototype.toString.call(requirement).slice("[object ".length, -1);
  if (kind !== "Object" && (requirement as unknown) !== false)
    throw new TypeError(`A guard takes a key, a list of keys or conditions, but got: ${kind}.`);
  // A misspelt condition would name no flag, and so let everyone through.
  const unknown = Object.keys(requirement).find((name) => !CONDITIONS.includes(name));
  if (unknown !== undefined)
    throw new TypeError(`A guard has no condition '${unknown}'. Use ${CONDITIONS.join(", ")}.`);
  return requirement as Conditions<K>;
}

/** A guard that ignored a second flag, or a context, would let the wrong callers through. */
export function refuseExtra(guard: string, extra: readonly unknown[]): void {
  // As a callback of `map` or `forEach`, a guard also gets an index or a key, and the collection.
  const isCallback = typeof extra[0] === "number" || extra[1] instanceof Map || extra[1] instanceof Set;
  if (!isCallback && extra.some((argument) => argument !== undefined))
    throw new TypeError(
      `${guard} got an argument too many. Write one requirement, such as ["a", "b"] or { flag, anyOf, entitlement }.`,
    );
}

/** The first condition that is not met. */
export function refusalOf<K extends string>(
  flags: FlagReader<K>,
  requirement: Requirement<K>,
): FeatureRefusal | undefined {
  const { flag = [], anyOf, entitlement } = conditionsOf(requirement);
  const isOff = (key: K): boolean => !flags.isEnabled(key);
  // A refusal goes to a browser. An app's mock may answer only `isEnabled`.
  const named = (key: K | undefined): K | undefined =>
    key === undefined || flags.explain?.(key)?.serverOnly ? undefined : key;
  // Not `find`, to which a key that is undefined by mistake looks like no key that is off.
  for (const key of typeof flag === "string" ? [flag] : flag)
    if (isOff(key)) return refusal("feature_disabled", named(key));
  if (anyOf?.every(isOff)) return refusal("feature_disabled", named(anyOf[0]));
  if (entitlement !== undefined && isOff(entitlement)) return refusal("not_entitled", named(entitlement));
  return undefined;
}
