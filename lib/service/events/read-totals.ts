import { eq, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studyTallies, studyUnits } from "@/db/schema/events";
import type { Metric, Study } from "@/lib/engine/model/studies";
import type { ArmTotals, StudyTotals, Totals } from "@/lib/engine/statistics/estimate";
import { countsBrowsers, denominatorIndex, element, SMALLEST_VALUE, seriesOf } from "./series";

type Row = Record<string, unknown>;

/** The aggregate for each field of a metric's `Totals`. */
function aggregatesOf(plan: Study, metric: Metric, index: number): Record<string, SQL> {
  const sum = sql.raw(element("sums", index));
  const counts = { units: sql`count(*)`, affected: sql`count(${sum})` };
  const cap = sql`${Math.max(metric.cap ?? Number.MAX_VALUE, SMALLEST_VALUE)}::float8`;
  const y = sql`greatest(-${cap}, least(${cap}, coalesce(${sum}, 0)))`;
  if (metric.kind === "mean") return { ...counts, sum: sql`sum(${y})`, sumSquares: sql`sum(${y} * ${y})` };
  if (metric.kind !== "ratio") return counts;
  const x = sql.raw(element("sums", denominatorIndex(plan, metric)));
  return {
    ...counts,
    sumY: sql`sum(${y})`,
    sumYY: sql`sum(${y} * ${y})`,
    sumX: sql`sum(${x})`,
    sumXX: sql`sum(${x} * ${x})`,
    sumXY: sql`sum(${x} * ${y})`,
  };
}

/** All that has been acknowledged. PostgreSQL does the work, in one pass over the study's units. */
export async function readTotals(
  db: Queryable,
  { id, plan }: { id: number; plan: Study },
): Promise<StudyTotals> {
  const metrics = plan.metrics.map((metric, index) => ({
    metric,
    aggregates: aggregatesOf(plan, metric, index),
  }));
  const columns = metrics.flatMap(({ aggregates }, index) =>
    Object.entries(aggregates).map(([field, value]) => sql`, ${value} as ${sql.identifier(field + index)}`),
  );
  const rows: Row[] = await db.execute(sql`
    select arm, by_server, count(*) as exposed ${sql.join(columns)}
    from ${studyUnits} where study = ${id} group by arm, by_server order by arm, by_server`);
  // Read second: should the units have just been deleted, their totals are here.
  const [tally] = await db.select().from(studyTallies).where(eq(studyTallies.study, id));
  if (tally?.final) return tally.final;

  const add = (arm: string | null, column: string, withBrowsers: boolean): number =>
    rows
      .filter((row) => row.arm === arm && (withBrowsers || row.by_server))
      .reduce((total, row) => total + Number(row[column]), 0);
  const totalsOf = (arm: string): ArmTotals => ({
    arm,
    units: add(
      arm,
      "exposed",
      seriesOf(plan).every((series) => series.countsBrowsers),
    ),
    metrics: metrics.map(({ metric, aggregates }, index) => {
      const fields = Object.keys(aggregates).map((field) => [
        field,
        add(arm, field + index, countsBrowsers(plan, metric)),
      ]);
      return { kind: metric.kind ?? "share", ...Object.fromEntries(fields) } as Totals;
    }),
  });
  const seen = new Set(rows.flatMap(({ arm }) => (typeof arm === "string" ? arm : [])));
  return {
    arms: (plan.kind === "rollout" ? ["control", "treatment"] : [...seen]).map(totalsOf),
    mixed: add(null, "exposed", true),
    uncounted: tally?.uncounted ?? 0,
  };
}
