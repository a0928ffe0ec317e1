import { and, inArray, isNull, lte, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";
import { recordLook } from "../studies/looks";
import { isOfKind } from "../studies/rows";
import { readFindings, toLook } from "./read-findings";

/** The older an experiment, the less a minute shows on its chart. */
const NEXT_LOOK = sql`now() + least(interval '1 hour', (now() - started_at) / 50 + interval '4 seconds')`;

/** Only draws the charts: an experiment never acts by itself. Moving `nextLookAt` claims a look for this replica. */
export async function lookAtExperiments(db: Queryable): Promise<void> {
  const unclaimed = db
    .select({ id: studies.id })
    .from(studies)
    .where(
      and(
        isNull(studies.endedAt),
        sql`${studies.plan} ->> 'kind' = 'experiment'`,
        lte(studies.nextLookAt, sql`now()`),
      ),
    )
    .for("no key update", { skipLocked: true });
  const due = await db
    .update(studies)
    .set({ nextLookAt: NEXT_LOOK })
    .where(inArray(studies.id, unclaimed))
    .returning();
  for (const row of due) {
    const findings = isOfKind(row, "experiment") ? await readFindings(db, row) : undefined;
    if (findings?.variants.some(({ units }) => units > 0)) await recordLook(db, row.id, toLook(findings));
  }
}
