import type { Metric, Study } from "@/lib/engine/model/studies";

/** Values are kept between these sizes, so that no sum of squares leaves a double's range, which PostgreSQL refuses. */
export const SMALLEST_VALUE = 1e-9;
export const LARGEST_VALUE = 1e15;

/** Outcomes of one name, summed for each unit. */
export interface Series {
  name: string;
  countsBrowsers: boolean;
}

/** An experiment never acts by itself, so a forged event can do no more than mislead. */
export function countsBrowsers(plan: Study, metric: Metric): boolean {
  return plan.kind === "experiment" || metric.trustBrowsers === true;
}

/** The order of a unit's `sums`: each metric, and then each ratio's denominator. */
export function seriesOf(plan: Study): Series[] {
  const series = (name: string, metric: Metric): Series => ({
    name,
    countsBrowsers: countsBrowsers(plan, metric),
  });
  return [
    ...plan.metrics.map((metric) => series(metric.metric, metric)),
    ...ratiosOf(plan).map((metric) => series(metric.per ?? "", metric)),
  ];
}

export function denominatorIndex(plan: Study, ratio: Metric): number {
  return plan.metrics.length + ratiosOf(plan).indexOf(ratio);
}

function ratiosOf({ metrics }: Study): Metric[] {
  return metrics.filter(({ kind }) => kind === "ratio");
}

/** An element of an SQL array, which counts from 1. */
export function element(array: string, index: number): string {
  return `${array}[${index + 1}]`;
}
