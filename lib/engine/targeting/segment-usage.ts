import { memo, remember } from "../model/memo";
import type { Snapshot } from "../model/types";

const usesBySegment = memo((snapshot: Snapshot) => {
  const uses = new Map<number, SegmentUse[]>();
  for (const use of segmentUses(snapshot)) remember(uses, use.segment, () => []).push(use);
  return uses;
});

/** The flags whose rules or rollout name the segment, in one environment or in any that the snapshot holds. */
export function flagsUsingSegment(snapshot: Snapshot, id: number, environment?: string): string[] {
  const uses = usesBySegment(snapshot).get(id) ?? [];
  const here = uses.filter((use) => (environment ?? use.environment) === use.environment);
  return [...new Set(here.map(({ flag }) => flag))];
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
