import { isFlagyardError } from "@/lib/engine/model/errors";
import { inEnvironment } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { describeDrift } from "@/lib/engine/plan/drift";
import { protectedBy } from "@/lib/engine/plan/needs-approval";
import type { Plan } from "@/lib/engine/plan/plan";
import type { Context } from "../context";
import { afterSchedules, precedingRequest, readLineUp } from "../write/line-up";
import { planFor } from "../write/plan-for";
import type { RequestRow } from "./rows";

export type Replanned =
  | { base: Snapshot; planned: Plan; guarded: string[]; drift: string | null; problem?: undefined }
  | { planned?: undefined; problem: string };

/** A waiting batch against the given state. */
export function replan(context: Context, snapshot: Snapshot, row: RequestRow): Replanned {
  try {
    const base = inEnvironment(snapshot, row.environment);
    const planned = planFor(context, base, row.operations, row.author);
    const guarded = protectedBy(base, planned);
    return { base, planned, guarded, drift: describeDrift(row, planned) };
  } catch (error) {
    if (!isFlagyardError(error)) throw error;
    return { problem: error.message };
  }
}

/** What each request is planned against: the present state, after the schedules that precede it. */
export async function readBases({
  service: { db, cache, watchdog },
  budget,
}: Context): Promise<(row: RequestRow) => Snapshot> {
  const lineUp = await watchdog.guard(async () => {
    const schedules = await readLineUp(db);
    // One of them may have just fired on another replica.
    await cache.sync();
    return schedules;
  });
  return (row) => afterSchedules(cache.forPlanning(), precedingRequest(lineUp, row), budget?.spendOnChanges);
}
