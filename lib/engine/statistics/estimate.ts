/** One metric in one arm, summed over its units. `affected` counts the units with at least one outcome. */
export type Totals = { units: number; affected: number } & (
  | { kind: "share" }
  | { kind: "mean"; sum: number; sumSquares: number }
  | { kind: "ratio"; sumY: number; sumYY: number; sumX: number; sumXX: number; sumXY: number }
);

export interface ArmTotals {
  /** "control" or "treatment" in a rollout, and a variant in an experiment. */
  arm: string;
  /** In a rollout, only those that a server reported, unless every metric trusts browsers. */
  units: number;
  /** In the order of the plan's metrics. */
  metrics: Totals[];
}

export interface StudyTotals {
  /** A rollout's control and treatment, in that order; or an experiment's variants that have units. */
  arms: ArmTotals[];
  /** Units seen in two variants, which are in no arm. */
  mixed: number;
  /** Browsers' events that a rollout left out, because anyone can send them. */
  uncounted: number;
}

export interface Estimate {
  units: number;
  mean: number;
  /** Of one unit. */
  variance: number;
}

const NORMAL_TEST_NEEDS = { units: 100, affected: 20 };

/** With fewer, an interval that rests on the normal curve is not to be acted on. */
export function areEnough(one: Totals, other: Totals): boolean {
  return (
    Math.min(one.units, other.units) >= NORMAL_TEST_NEEDS.units &&
    one.affected + other.affected >= NORMAL_TEST_NEEDS.affected
  );
}

function covariance(units: number, sumProducts: number, sumA: number, sumB: number): number {
  return (sumProducts - (sumA * sumB) / units) / (units - 1);
}

/** The mean is NaN for an arm without units, or a ratio without a denominator. */
export function estimateOf(totals: Totals): Estimate {
  const { units } = totals;
  switch (totals.kind) {
    case "share": {
      const mean = totals.affected / units;
      return { units, mean, variance: mean * (1 - mean) };
    }
    case "mean": {
      const { sum, sumSquares } = totals;
      return { units, mean: sum / units, variance: covariance(units, sumSquares, sum, sum) };
    }
    case "ratio": {
      const { sumY, sumYY, sumX, sumXX, sumXY } = totals;
      const mean = sumX === 0 ? Number.NaN : sumY / sumX;
      const spread =
        covariance(units, sumYY, sumY, sumY) -
        2 * mean * covariance(units, sumXY, sumX, sumY) +
        mean ** 2 * covariance(units, sumXX, sumX, sumX);
      return { units, mean, variance: spread / (sumX / units) ** 2 };
    }
  }
}
