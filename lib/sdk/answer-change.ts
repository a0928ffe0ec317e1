import { sameValue } from "../engine/model/canonical-json";
import type { EvaluatedFlag, FlagChange } from "./types";

/** Whether checks give the same for both. */
export function readsAlike(a: EvaluatedFlag, b: EvaluatedFlag): boolean {
  return a.enabled === b.enabled && sameValue(a.variant, b.variant) && sameValue(a.value, b.value);
}

function differs(before: EvaluatedFlag | undefined, after: EvaluatedFlag): boolean {
  return (
    before?.version !== after.version ||
    before.overridden !== after.overridden ||
    before.forOthers !== after.forOthers ||
    !readsAlike(before, after) ||
    !sameValue(before.exposures, after.exposures) ||
    !sameValue(before.fallback, after.fallback)
  );
}

/** What a stream must send to a client that holds `before`. */
export function changeBetween(
  before: readonly EvaluatedFlag[],
  after: readonly EvaluatedFlag[],
): Omit<FlagChange, "revision"> {
  // Most saves add and remove nothing, and need no index.
  if (before.length === after.length && after.every(({ key }, index) => before[index]?.key === key))
    return { flags: after.filter((flag, index) => differs(before[index], flag)), removed: [] };
  const held = new Map(before.map((flag) => [flag.key, flag]));
  const flags = after.filter((flag) => differs(held.get(flag.key), flag));
  for (const { key } of after) held.delete(key);
  return { flags, removed: [...held.keys()] };
}
