// What the events route accepts. An SDK checks first, so that one bad event does not cost its whole batch.

export function isUnit(unit: unknown): unit is string {
  return typeof unit === "string" && unit.length > 0 && unit.length <= 1_000;
}

export function isMetric(metric: unknown): metric is string {
  return isUnit(metric) && metric.length <= 400 && !/[\0\p{Cs}]/u.test(metric);
}

export function isOutcomeValue(value: unknown = 1): value is number | undefined {
  return Number.isFinite(value);
}
