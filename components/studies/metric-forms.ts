import type { Metric } from "@/lib/engine/model/studies";
import { isShare } from "./figures";

/** A metric as it is typed. The tolerance of a share is in percentage points. */
export interface MetricForm {
  metric: string;
  worse: Metric["worse"];
  kind: NonNullable<Metric["kind"]>;
  cap: string;
  per: string;
  tolerance: string;
  trustBrowsers: boolean;
}

export type MetricErrors = Partial<Record<keyof MetricForm, string>>;

/** Without the rounding noise of 0.07 × 100. */
const scaled = (value: number, factor: number): number => Number((value * factor).toPrecision(12));

export function toMetricForm(metric: Metric): MetricForm {
  const { kind = "share", cap, per = "", tolerance, trustBrowsers = false } = metric;
  return {
    ...metric,
    kind,
    cap: cap?.toString() ?? "",
    per,
    tolerance: tolerance ? String(scaled(tolerance, isShare(kind) ? 100 : 1)) : "",
    trustBrowsers,
  };
}

export function toMetric({ metric, worse, kind, cap, per, tolerance, trustBrowsers }: MetricForm): Metric {
  return {
    metric: metric.trim(),
    worse,
    ...(kind !== "share" && { kind }),
    ...(kind !== "share" && cap !== "" && { cap: Number(cap) }),
    ...(kind === "ratio" && { per: per.trim() }),
    ...(Number(tolerance) > 0 && { tolerance: scaled(Number(tolerance), isShare(kind) ? 0.01 : 1) }),
    ...(trustBrowsers && { trustBrowsers }),
  };
}

export function metricErrors(form: MetricForm, index: number, all: readonly MetricForm[]): MetricErrors {
  const { kind, cap, per, tolerance } = form;
  const name = form.metric.trim();
  const errors: MetricErrors = {};
  if (name === "") errors.metric = "Name a metric.";
  else if (all.slice(0, index).some(({ metric }) => metric.trim() === name))
    errors.metric = "This metric is listed already.";
  if ((kind === "mean" || (kind === "ratio" && cap !== "")) && !(Number(cap) > 0))
    errors.cap = "Enter a number above 0.";
  if (kind === "ratio" && per.trim() === "") errors.per = "Name the metric to divide by.";
  if (!(Number(tolerance) >= 0)) errors.tolerance = "Enter a number, 0 or more.";
  return errors;
}

export function metricsAreValid(forms: readonly MetricForm[]): boolean {
  return forms.map(metricErrors).every((errors) => Object.keys(errors).length === 0);
}
