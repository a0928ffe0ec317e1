import { memo, remember } from "../model/memo";
import type { Snapshot } from "../model/types";

const usersBySegment = memo((snapshot: Snapshot) => {
  const users = new Map<number, Set<string>>();
  for (const { segment, flag } of segmentUses(snapshot)) remember(users, segment, () => new Set()).add(flag);
  return users;
});

/** The flags whose rules or rollout name the segment, in any environment that the snapshot holds. */
export function flagsUsingSegment(snapshot: Snapshot, id: number): string[] {
  return [...(usersBySegment(snapshot).get(id) ?? [])];
}

export interface SegmentUse {
  segment: number;
  flag: string;
  environment: string;
}

export function segmentUses(snapshot: Snapshot): SegmentUse[] {
  const uses: SegmentUse[] = [];
  for (const [environment, { states }] of snapshot.values)
    for (const [flag, { rules, study }] of states)
      for (const segment of new Set(
        (study?.kind === "rollout" ? [...rules, study] : rules).flatMap((each) => each.segments ?? []),
      ))
        uses.push({ segment, flag, environment });
  return uses;
}
