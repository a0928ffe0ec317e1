import { sql } from "drizzle-orm";
import type { RolloutFinding, RolloutReading } from "@/lib/engine/model/rollouts";
import { judgeRollout, type MetricFinding, type Verdict } from "@/lib/engine/statistics/judge-rollout";
import { isCompared } from "@/lib/engine/words/describe-rollout";
import type { Context } from "../context";
import { readTotals } from "../events/read-totals";
import { listSeenMetrics } from "../events/seen-metrics";
import { type RolloutRow, readingOf, stageOf } from "./rows";

const finite = (value: number): number | null => (Number.isFinite(value) ? value : null);

function toFinding({ metric, control, treatment, interval, harm }: MetricFinding): RolloutFinding {
  return {
    metric,
    control: finite(control),
    treatment: finite(treatment),
    difference: finite(treatment - control),
    lower: interval?.lower ?? null,
    upper: interval?.upper ?? null,
    harm: harm ?? null,
  };
}

/** Once the comparison has ended, its last reading stands and time alone decides. */
export async function takeReading(
  context: Context,
  row: RolloutRow,
): Promise<{ reading: RolloutReading; verdict: Verdict }> {
  const { db } = context.service;
  const { plan, environment } = row;
  // The database's clock, on which all replicas agree.
  const [clock] = await db.execute<{ now: number }>(sql`select extract(epoch from now())::float8 as now`);
  const time = {
    stage: stageOf(plan),
    secondsInStage: Number(clock?.now) - row.stageStartedAt.getTime() / 1000,
  };
  const totals = isCompared(plan) ? await readTotals(db, row) : undefined;
  const [control, treatment] = totals?.arms ?? [];
  if (!control || !treatment) {
    const reading = readingOf(row);
    return { reading, verdict: judgeRollout({ ...time, units: reading.units, readings: [] }) };
  }
  const units = { control: control.units, treatment: treatment.units };
  const readings = plan.metrics.flatMap((metric, index) => {
    const [was, is] = [control.metrics[index], treatment.metrics[index]];
    return was && is ? { ...metric, control: was, treatment: is } : [];
  });
  const verdict = judgeRollout({ ...time, units, readings });
  const silent = readings.filter((each) => each.control.affected + each.treatment.affected === 0);
  const seen = silent.length > 0 ? await listSeenMetrics(context, { environment }) : [];
  const unheard = silent.flatMap(({ metric, trustBrowsers }) => {
    const sent = seen.find((each) => each.metric === metric);
    return !sent || (sent.onlyFromBrowsers && !trustBrowsers)
      ? { metric, onlyFromBrowsers: Boolean(sent) }
      : [];
  });
  const findings = verdict.findings.map(toFinding);
  return { reading: { units, findings, unheard, uncounted: totals?.uncounted }, verdict };
}
