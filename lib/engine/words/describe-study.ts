import type { ChangeOf } from "../model/changes";
import type { Metric, RolloutPlan, Stage } from "../model/studies";
import { COMPARED_UP_TO } from "../targeting/arms";
import { stageRule } from "../targeting/rollout-rule";
import { describeAudience, type Segments } from "./describe-rule";

const LIST = new Intl.ListFormat("en-GB");
const UNITS = [
  ["day", 86_400],
  ["hour", 3_600],
  ["minute", 60],
] as const;

/** In the largest unit that is exact: "90 minutes". */
function describeSeconds(seconds: number): string {
  const [unit, size] = UNITS.find(([, size]) => seconds >= size && seconds % size === 0) ?? ["second", 1];
  return `${(seconds / size).toLocaleString("en")} ${unit}${seconds === size ? "" : "s"}`;
}

function describeWait({ percent, minSeconds, minUnits }: Stage, isMeasured: boolean): string {
  const waits = [
    ...(minSeconds > 0 ? [describeSeconds(minSeconds)] : []),
    ...(minUnits && isMeasured && percent <= COMPARED_UP_TO
      ? [`${minUnits.toLocaleString("en")} units in each arm`]
      : []),
  ];
  return percent < 100 && waits.length > 0 ? ` for at least ${waits.join(" and ")}` : "";
}

/** Neighbours that wait alike say so once: "1%, 5% and 10%, each for at least 1 hour". */
function describeStages(stages: readonly Stage[], isMeasured: boolean): string[] {
  const runs: { shares: string[]; wait: string }[] = [];
  for (const stage of stages) {
    const wait = describeWait(stage, isMeasured);
    const last = runs.at(-1);
    if (wait && last?.wait === wait) last.shares.push(`${stage.percent}%`);
    else runs.push({ shares: [`${stage.percent}%`], wait });
  }
  return runs.map(({ shares, wait }) => `${LIST.format(shares)}${shares.length > 1 ? ", each" : ""}${wait}`);
}

function describeMetric({ metric, kind, cap, per, trustBrowsers }: Metric): string {
  const name = kind === "ratio" ? `${metric} per ${per}` : kind === "mean" ? `the mean of ${metric}` : metric;
  const notes = [
    ...(cap === undefined ? [] : [`capped at ${cap} a unit`]),
    ...(trustBrowsers ? ["counting browsers' events"] : []),
  ];
  return notes.length > 0 ? `${name} (${notes.join(", ")})` : name;
}

function describeGuard(metric: Metric): string {
  const { worse, kind = "share", tolerance } = metric;
  const margin =
    tolerance &&
    (kind === "share" ? `${Number((tolerance * 100).toPrecision(10))} percentage points` : tolerance);
  return `rolls back by itself on a ${worse === "higher" ? "rise" : "fall"}${margin ? ` of more than ${margin}` : ""} in ${describeMetric(metric)}`;
}

/** All that an approval of the start agrees to. */
function describePlan(plan: RolloutPlan, segments?: Segments): string[] {
  const { stages, metrics } = plan;
  const steps = describeStages(stages, metrics.length > 0);
  const outgrows =
    metrics.length > 0 && stages.some(({ percent }) => percent > COMPARED_UP_TO && percent < 100);
  return [
    `goes to ${steps.join(", then ")}`,
    `ends at ${describeAudience(stageRule(plan, stages.at(-1)?.percent ?? 0), segments)}, with no further review`,
    ...(metrics.length > 0 ? metrics.map(describeGuard) : ["watches no metric, so time alone moves it on"]),
    ...(outgrows ? [`compares nothing above ${COMPARED_UP_TO}%, where only an alarm rolls it back`] : []),
  ];
}

export function studyDetails({ from, to }: ChangeOf<"study">, segments?: Segments): string[] {
  if (!to) return [];
  if (to.kind === "rollout")
    return from ? [`stage ${to.stage + 1} of ${to.stages.length}`] : describePlan(to, segments);
  return [
    `compares each variant with ${to.control}`,
    ...to.metrics.map(
      (metric, index) =>
        `${index === 0 ? "picks its winner by" : "also shows"} ${describeMetric(metric)}, where ${metric.worse === "higher" ? "lower" : "higher"} is better`,
    ),
  ];
}
