import { and, eq, exists, isNull, lt, type SQL, sql } from "drizzle-orm";
import type { PgTable } from "drizzle-orm/pg-core";
import type { Queryable } from "@/db/connection";
import { eventBatches, seenMetrics, studyTallies, studyUnits } from "@/db/schema/events";
import { studies } from "@/db/schema/studies";
import { readTotals } from "./read-totals";
import { LATELY } from "./seen-metrics";

const ROWS_AT_ONCE = 10_000;

/** Deletes the units of what ended a day ago, whose totals stay. Any number of replicas may run it at once. */
export async function forgetEvents(db: Queryable, stopped?: AbortSignal): Promise<void> {
  async function deleteInSteps(table: PgTable, where: SQL): Promise<void> {
    for (let full = true; full && !stopped?.aborted; ) {
      const { count } = await db.execute(sql`
        delete from ${table} where ctid = any(array(
          select ctid from ${table} where ${where} limit ${ROWS_AT_ONCE} for update skip locked))`);
      full = count === ROWS_AT_ONCE;
    }
  }

  const hasUnits = exists(db.select().from(studyUnits).where(eq(studyUnits.study, studies.id)));
  const ended = await db
    .select({ id: studies.id, plan: studies.plan })
    .from(studies)
    .where(and(lt(studies.endedAt, sql`now() - interval '1 day'`), hasUnits));
  for (const study of ended) {
    const final = await readTotals(db, study);
    await db
      .insert(studyTallies)
      .values({ study: study.id, final })
      .onConflictDoUpdate({
        target: studyTallies.study,
        set: { final },
        setWhere: isNull(studyTallies.final),
      });
    await deleteInSteps(studyUnits, eq(studyUnits.study, study.id));
  }

  // A batch is remembered for as long as anything that it counted in goes on.
  const oldest = sql`(select min(started_at) - interval '1 hour' from ${studies} where ended_at is null)`;
  await deleteInSteps(eventBatches, lt(eventBatches.receivedAt, sql`least(${LATELY}, ${oldest})`));
  await deleteInSteps(seenMetrics, lt(seenMetrics.seenAt, LATELY));
}
