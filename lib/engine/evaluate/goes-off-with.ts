import { dependentsOf, reach } from "../model/graph";
import { isRemote } from "../model/remote";
import { stateOf } from "../model/snapshot";
import type { Snapshot } from "../model/types";
import { isOff } from "./flag-standing";

/** The flags that are on now and that switching this one off would take along, nearest first. Cheaper than a plan. */
export function goesOffWith(snapshot: Snapshot, start: string): string[] {
  const { flags } = snapshot;
  const isWritable = (key: string): boolean => flags.get(key)?.archived === false && !isRemote(snapshot, key);
  if (!isWritable(start) || !stateOf(snapshot, start).enabled) return [];
  const switched = reach([start], (key) => {
    const cascades = stateOf(snapshot, key).enabled ? (flags.get(key)?.cascadesOff ?? []) : [];
    return [...dependentsOf(flags, key), ...cascades].filter(isWritable);
  });
  return [...reach(switched, (key) => dependentsOf(flags, key))].filter(
    (key) => key !== start && !isOff(snapshot, key),
  );
}
