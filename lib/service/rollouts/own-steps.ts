import { and, eq, gt, inArray, isNull, or } from "drizzle-orm";
import { among } from "@/db/bulk";
import type { Queryable } from "@/db/connection";
import { history } from "@/db/schema/history";
import { authorise } from "@/lib/access/permissions";
import type { Change } from "@/lib/engine/model/changes";
import { dependentsOf, reach } from "@/lib/engine/model/graph";
import { inEnvironment } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { rollBackOperations } from "@/lib/engine/plan/studies/roll-back";
import { describeStop } from "@/lib/engine/words/describe-rollout";
import type { Context } from "../context";
import { fromHistoryRow } from "../history/history-rows";
import { noticeEdits } from "../studies/notice-edits";
import { findStudy } from "../studies/rows";
import { type Budget, CHANGES_IN_BUDGET } from "../workers/budget";
import { commit } from "../write/commit";
import { ROLLBACK, ROLLOUT_STEP } from "../write/policies";
import { advanceOperation, type RolloutRow } from "./rows";

/** Ends the stage that began at `stageStartedAt`, unless another replica, a pause or an edit came first. */
export async function advanceOnTime(
  context: Context,
  id: number,
  stageStartedAt: string,
  comment: string,
): Promise<null> {
  await commit(
    context,
    {
      comment,
      async operations(snapshot, tx) {
        await noticeEdits(tx, snapshot);
        const row = await findStudy(tx, "rollout", id, { lock: true });
        const stands = !row.endedAt && !row.pausedAt && row.stageStartedAt.toISOString() === stageStartedAt;
        return stands ? [advanceOperation(row)] : [];
      },
    },
    ROLLOUT_STEP,
  );
  return null;
}

/** What was done since the start to the flag, to what the start switched on, and to what needs that. */
export async function changesSince(
  tx: Queryable,
  snapshot: Snapshot,
  { flag, environment, revision, found }: RolloutRow,
  budget?: Budget,
): Promise<Change[]> {
  const subjects = reach([flag, ...(found?.switchedOn ?? [])], (key) =>
    key === flag ? [] : dependentsOf(snapshot.flags, key),
  );
  const matters = and(
    gt(history.revision, revision),
    inArray(history.type, ["switch", "rules", "study", "definition"]),
    or(eq(history.environment, environment), isNull(history.environment)),
    among(history.subject, [...subjects]),
  );
  const first = tx.select({ id: history.id }).from(history).where(matters).limit(CHANGES_IN_BUDGET);
  budget?.spendOnChanges(await tx.$count(first.as("first")));
  return (await tx.select().from(history).where(matters).orderBy(history.id)).map(fromHistoryRow);
}

/** Whether this call rolled it back. One that has ended is left alone. */
export async function rollBackFor(context: Context, id: number, why: string): Promise<boolean> {
  authorise(context.actor, "write");
  const seen = await findStudy(context.service.db, "rollout", id);
  if (seen.endedAt) return false;
  let moved = false;
  const { changes } = await commit(
    context,
    {
      comment: describeStop("Rolled back", seen.plan, why),
      async operations(present, tx) {
        await noticeEdits(tx, present);
        const row = await findStudy(tx, "rollout", id, { lock: true });
        moved = row.plan.stage !== seen.plan.stage;
        if (moved || row.endedAt || !row.found) return [];
        const snapshot = inEnvironment(present, row.environment);
        const since = await changesSince(tx, snapshot, row, context.budget);
        return rollBackOperations(snapshot, row.flag, row.found, since);
      },
    },
    ROLLBACK,
  );
  // Again, so that history names the stage that it was really in.
  return moved ? rollBackFor(context, id, why) : changes.length > 0;
}
