import type { ReachPreview } from "@/lib/access/out-of-reach";
import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { Preview } from "@/lib/engine/plan/preview";

export type LabelOf = (flag: string) => string;

/** As much of a plan as its reader may see. */
export interface ShownPlan
  extends Partial<Pick<Preview, "blocked" | "conflicts" | "kept" | "owners" | "profiles" | "warnings">>,
    ReachPreview {
  environment: string;
  changes: readonly Change[];
  /** Absent where they were never recorded. */
  effects?: readonly Effect[];
  /** Why it cannot be saved, for a reader who may not see `blocked`. */
  refusals?: readonly { flag: string; message: string }[];
}

/** A plan as the server made it, whose digest a save signs. */
export interface Reviewed extends ShownPlan {
  effects: readonly Effect[];
  digest: string;
  needsApproval: readonly string[];
  needsTeams?: readonly string[];
}

export function canBeSaved({
  changes,
  blocked = [],
  conflicts = [],
  refusals = [],
  outOfReach,
}: ShownPlan): boolean {
  return changes.length > 0 && !outOfReach && blocked.length + conflicts.length + refusals.length === 0;
}
