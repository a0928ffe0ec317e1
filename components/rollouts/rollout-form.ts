import { constraintError } from "@/components/rules/form-problems";
import { type MetricForm, metricsAreValid, toMetric, toMetricForm } from "@/components/studies/metric-forms";
import type { OperationOf } from "@/lib/engine/model/operations";
import { DEFAULT_PERCENTS, type RolloutPlan, type Stage } from "@/lib/engine/model/studies";

export const SECONDS_IN = { days: 86_400, hours: 3_600, minutes: 60, seconds: 1 } as const;
export type TimeUnit = keyof typeof SECONDS_IN;

/** A stage as it is typed. */
export interface StageForm {
  percent: string;
  time: string;
  timeUnit: TimeUnit;
  units: string;
}

export interface RolloutForm extends Omit<RolloutPlan, "stages" | "metrics"> {
  stages: StageForm[];
  metrics: MetricForm[];
}

function toStageForm({ percent, minSeconds, minUnits }: Stage): StageForm {
  const fits = (unit: TimeUnit): boolean =>
    minSeconds >= SECONDS_IN[unit] && minSeconds % SECONDS_IN[unit] === 0;
  const timeUnit = (["days", "hours", "minutes"] as const).find(fits) ?? "seconds";
  return {
    percent: String(percent),
    time: String(minSeconds / SECONDS_IN[timeUnit]),
    timeUnit,
    units: minUnits ? String(minUnits) : "",
  };
}

export function toRolloutForm(flag: string, earlier?: RolloutPlan): RolloutForm {
  const stages =
    earlier?.stages ?? DEFAULT_PERCENTS.map((percent) => ({ percent, minSeconds: SECONDS_IN.hours }));
  return {
    stages: stages.map(toStageForm),
    metrics: earlier?.metrics.map(toMetricForm) ?? [],
    stickiness: earlier?.stickiness ?? "userId",
    groupId: earlier?.groupId ?? flag,
    constraints: earlier?.constraints ?? [],
    segments: earlier?.segments ?? [],
  };
}

/** Reaching everyone ends a rollout, so that stage waits for nothing. */
export const isFinal = ({ percent }: StageForm): boolean => Number(percent) === 100;

function toStage(form: StageForm, hasMetrics: boolean): Stage {
  if (isFinal(form)) return { percent: 100, minSeconds: 0 };
  return {
    percent: Number(form.percent),
    minSeconds: Math.round(Number(form.time) * SECONDS_IN[form.timeUnit]),
    ...(hasMetrics && Number(form.units) > 0 && { minUnits: Number(form.units) }),
  };
}

export interface StageError {
  field: keyof StageForm;
  message: string;
}

export function stageError({ stages, metrics }: RolloutForm, index: number): StageError | undefined {
  const stage = stages[index];
  if (!stage) return undefined;
  const [percent, before] = [Number(stage.percent), Number(stages[index - 1]?.percent ?? 0)];
  if (!Number.isInteger(percent) || percent < 1 || percent > 100)
    return { field: "percent", message: "Enter a whole percentage from 1 to 100." };
  if (percent <= before) return { field: "percent", message: `Enter more than the ${before}% before it.` };
  if (isFinal(stage)) return undefined;
  if (stage.time === "" || !Number.isFinite(Number(stage.time)) || Number(stage.time) < 0)
    return { field: "time", message: "Enter how long it lasts." };
  if (metrics.length > 0 && !/^\d*$/.test(stage.units))
    return { field: "units", message: "Enter a whole number of units, or none." };
  return undefined;
}

export function isValid(form: RolloutForm): boolean {
  return (
    form.stickiness !== "" &&
    metricsAreValid(form.metrics) &&
    !form.stages.some((_, index) => stageError(form, index)) &&
    !form.constraints.some((constraint) => constraintError(constraint, []))
  );
}

export function toOperation(flag: string, { stages, metrics, ...rest }: RolloutForm): OperationOf<"rollout"> {
  return {
    op: "rollout",
    flag,
    stages: stages.map((stage) => toStage(stage, metrics.length > 0)),
    metrics: metrics.map(toMetric),
    ...rest,
  };
}
