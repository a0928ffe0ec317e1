import { and, eq, isNull, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studyTallies } from "@/db/schema/events";
import { flagStates } from "@/db/schema/states";
import { studies } from "@/db/schema/studies";
import { sameValue } from "@/lib/engine/model/canonical-json";
import type { Study } from "@/lib/engine/model/studies";
import { type Split, splitsIn } from "@/lib/engine/plan/studies/start-experiment";

export interface OpenStudy {
  id: number;
  flag: string;
  plan: Study;
  splits: Split[];
  firstSplits: Split[] | null;
  splitsChanged: boolean | null;
}

/** From the database, since this replica's snapshot may be a stage behind. */
export async function readOpenStudies(db: Queryable, which: SQL): Promise<OpenStudy[]> {
  const rows = await db
    .select({
      id: studies.id,
      flag: studies.flag,
      plan: studies.plan,
      state: { rules: flagStates.rules, variants: flagStates.variants },
      firstSplits: studyTallies.splits,
      splitsChanged: studyTallies.splitsChanged,
    })
    .from(studies)
    .innerJoin(
      flagStates,
      and(eq(flagStates.flag, studies.flag), eq(flagStates.environment, studies.environment)),
    )
    .leftJoin(studyTallies, eq(studyTallies.study, studies.id))
    .where(and(which, isNull(studies.endedAt)))
    .orderBy(studies.id);
  return rows.map(({ state, ...row }) => ({ ...row, splits: splitsIn(state) }));
}

/** Keeps the variants that an experiment's first events came under, and whether any came under others. */
export async function noteSplits(tx: Queryable, study: OpenStudy): Promise<void> {
  const { id, splits, firstSplits, splitsChanged } = study;
  if (!firstSplits) await tx.insert(studyTallies).values({ study: id, splits }).onConflictDoNothing();
  else if (!splitsChanged && !sameValue(splits, firstSplits))
    await tx.update(studyTallies).set({ splitsChanged: true }).where(eq(studyTallies.study, id));
}
