import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studyTallies } from "@/db/schema/events";
import { studies } from "@/db/schema/studies";
import { sameValue } from "@/lib/engine/model/canonical-json";
import type { ExperimentFindings } from "@/lib/engine/model/experiment";
import type { StudyLook } from "@/lib/engine/model/rollouts";
import { judgeExperiment } from "@/lib/engine/statistics/judge-experiment";
import { describeExperiment, warningsOf } from "@/lib/engine/words/describe-experiment";
import { readOpenStudies } from "../events/open-studies";
import { readTotals } from "../events/read-totals";
import type { RowOf } from "../studies/rows";

export async function readFindings(db: Queryable, row: RowOf<"experiment">): Promise<ExperimentFindings> {
  const totals = await readTotals(db, row);
  const [tally] = await db.select().from(studyTallies).where(eq(studyTallies.study, row.id));
  const running = row.endedAt === null;
  const [open] = running ? await readOpenStudies(db, eq(studies.id, row.id)) : [];
  const first = tally?.splits ?? open?.splits ?? [];
  const changed = tally?.splitsChanged || (open !== undefined && !sameValue(first, open.splits));
  const judgement = judgeExperiment(row.plan, first, totals);
  const { variants, results, winner } = judgement;
  return {
    variants,
    mixedUnits: totals.mixed,
    results,
    warnings: warningsOf(judgement, { mixed: totals.mixed, changed }),
    winner,
    sentence: describeExperiment(row.plan, judgement, running),
  };
}

export function toLook({ variants, results }: ExperimentFindings): Omit<StudyLook, "at"> {
  return {
    units: Object.fromEntries(variants.map(({ name, units }) => [name, units])),
    differences: results
      .filter(({ variant }) => variant !== variants[0]?.name)
      .map(({ metric, variant, difference = null, lower = null, upper = null }) => ({
        metric,
        variant,
        difference,
        lower,
        upper,
      })),
  };
}
