import { type FlagStanding, standingOf } from "../evaluate/flag-standing";
import { goesOffWith } from "../evaluate/goes-off-with";
import { labelOf } from "../model/definition";
import { isRemote } from "../model/remote";
import { stateOf } from "../model/snapshot";
import type { Flag, Snapshot } from "../model/types";
import { describeWho } from "./describe-who";
import { servedValues } from "./served-values";

const FLAGS_NAMED = 2;

/** What a flag's page says about one environment. */
export interface FlagSummary extends FlagStanding {
  who: string;
  /** What a typed flag gives. */
  values: string | undefined;
  remote: boolean;
  /** Whether it goes on, is held or is paused is the rollout's to say: a snapshot does not know. */
  inRollout: boolean;
  /** What goes off with it. `labels` holds the first few. */
  takes: { count: number; labels: string[] };
}

export function summariseFlag(snapshot: Snapshot, flag: Flag): FlagSummary {
  const standing = standingOf(snapshot, flag);
  const taken = goesOffWith(snapshot, flag.key).flatMap((key) => snapshot.flags.get(key) ?? []);
  return {
    ...standing,
    who: describeWho(snapshot, flag.key, standing),
    values: servedValues(snapshot, flag),
    remote: isRemote(snapshot, flag.key),
    inRollout: stateOf(snapshot, flag.key).study?.kind === "rollout",
    takes: { count: taken.length, labels: taken.slice(0, FLAGS_NAMED).map(labelOf) },
  };
}
