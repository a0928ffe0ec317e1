import { and, desc, eq, gt, gte, isNull, lt, max, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { history, revisions } from "@/db/schema/history";
import { type Change, changesOfType } from "@/lib/engine/model/changes";
import { stateMisfit } from "@/lib/engine/model/misfits";
import type { Snapshot } from "@/lib/engine/model/types";
import { type LaterChange, planRevert } from "@/lib/engine/plan/revert/plan-revert";
import { undoOperations } from "@/lib/engine/plan/revert/undo-operations";
import { fromHistoryRow } from "../history/history-rows";
import { missingRevision, oldestRevision } from "../history/pruned";
import { batchChecker } from "../values/schema-checker";
import { type Budget, CHANGES_IN_BUDGET } from "../workers/budget";

/** For each subject, the last of the changes that match. */
async function lastChanges(db: Queryable, filter: SQL | undefined): Promise<LaterChange[]> {
  const subject = [history.type, history.subject, history.environment, history.workspace];
  const rows = await db
    .selectDistinctOn(subject)
    .from(history)
    .innerJoin(revisions, eq(history.revision, revisions.revision))
    .where(filter)
    .orderBy(...subject, desc(history.id));
  return rows.map(({ history: row, revisions: { revision, actor, reverts } }) => ({
    change: fromHistoryRow(row),
    revision,
    actor,
    isRevert: reverts !== null,
  }));
}

/** Deleting an environment records none of its values, but its history has the last of each, unless it was pruned. */
async function refill(
  db: Queryable,
  snapshot: Snapshot,
  name: string,
  deletedIn: number,
  budget?: Budget,
): Promise<ReturnType<typeof planRevert> | undefined> {
  const [created] = await db
    .select({ revision: max(history.revision) })
    .from(history)
    .where(
      and(
        eq(history.type, "environment"),
        eq(history.subject, name),
        isNull(history.from),
        lt(history.revision, deletedIn),
      ),
    );
  if (!created?.revision && (await oldestRevision(db)) > 1) return undefined;
  const last = await lastChanges(
    db,
    and(
      eq(history.environment, name),
      gte(history.revision, created?.revision ?? 0),
      lt(history.revision, deletedIn),
    ),
  );
  const stillApplies = (change: Change): boolean =>
    (!("flag" in change) || snapshot.flags.has(change.flag)) &&
    (change.type !== "override" ||
      (snapshot.workspaces.has(change.workspace) && !snapshot.flags.get(change.flag)?.archived));
  const checker = batchChecker(budget?.spendOnChanges);
  const found: ReturnType<typeof planRevert> = { operations: [], conflicts: [] };
  for (const { change } of last) {
    if (!stillApplies(change)) continue;
    const flag = change.type === "value" && snapshot.flags.get(change.flag);
    const misfit = flag && stateMisfit(flag, name, { value: change.to }, checker);
    if (misfit)
      found.conflicts.push({ change, reason: `It no longer fits: ${misfit.field} ${misfit.problem}.` });
    else found.operations.push(...undoOperations({ ...change, from: change.to } as Change, snapshot));
  }
  return found;
}

/** What undoes a revision in this snapshot, and what of it cannot be undone. */
export async function loadRevert(
  db: Queryable,
  snapshot: Snapshot,
  revision: number,
  budget?: Budget,
): Promise<ReturnType<typeof planRevert> & { warnings: string[] }> {
  if ((await db.$count(revisions, eq(revisions.revision, revision))) === 0)
    throw await missingRevision(db, revision);
  const since = db.select({ id: history.id }).from(history).where(gte(history.revision, revision));
  budget?.spendOnChanges(await db.$count(since.limit(CHANGES_IN_BUDGET).as("since")));
  const rows = await db.select().from(history).where(eq(history.revision, revision)).orderBy(history.id);
  const changes = rows.map(fromHistoryRow);
  const later = await lastChanges(
    db,
    and(gt(history.revision, revision), lt(history.revision, snapshot.revision + 1)),
  );
  const deleted = changesOfType(changes, "environment").filter(
    ({ key, to }) => !to && !snapshot.environments.has(key),
  );
  if (deleted.length > 0) budget?.spendOn(snapshot);
  const refills = await Promise.all(deleted.map(({ key }) => refill(db, snapshot, key, revision, budget)));
  const lost = new Set<Change>(deleted.filter((_, index) => !refills[index]));
  const { operations, conflicts } = planRevert(
    snapshot,
    changes.filter((change) => !lost.has(change)),
    later,
  );
  const reason = "What it held is in history that has been pruned.";
  return {
    operations: operations.concat(refills.flatMap((each) => each?.operations ?? [])),
    conflicts: [
      ...[...lost].map((change) => ({ change, reason })),
      ...conflicts,
      ...refills.flatMap((each) => each?.conflicts ?? []),
    ],
    warnings: changesOfType(changes, "study").flatMap(({ flag, from, to }) =>
      from
        ? `The ${from.kind} of '${flag}' ${to ? "does not go back a stage" : "does not start again, so nothing watches the flag"}.`
        : [],
    ),
  };
}
