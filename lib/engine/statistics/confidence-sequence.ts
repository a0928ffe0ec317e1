// Asymptotic confidence sequences (Waudby-Smith et al., arXiv 2103.06476): they hold however often one looks.

import type { Estimate } from "./estimate";

/** The number of units at which the interval is tightest. */
const TUNING = 5_000;
/** Sums of squares leave a constant with a variance of about this, relative to its square. */
const ROUNDING = 1e-12;

export interface IntervalTerms {
  alpha: number;
  /** With 1, `lower` and `upper` are two separate bounds. */
  sides: 1 | 2;
  /** As a fraction of the control's mean. */
  relative?: boolean;
  /** In place of `TUNING`, to compare with figures that were published for another. */
  tuning?: number;
}

/** The treatment less the control. */
export interface Interval {
  difference: number;
  standardError: number;
  lower: number;
  upper: number;
}

function varies({ mean, variance }: Estimate): boolean {
  return Number.isFinite(variance) && variance > ROUNDING * mean ** 2;
}

/** The half-width, in standard errors. */
function widthAt(units: number, { alpha, sides, tuning = TUNING }: IntervalTerms): number {
  const level = sides === 1 ? 2 * alpha : alpha;
  const u = (units * (-2 * Math.log(level) + Math.log(1 - 2 * Math.log(level)))) / tuning;
  const odds = Math.sqrt(u + 1) / level;
  return Math.sqrt(((2 * (u + 1)) / u) * Math.log(sides === 1 ? 1 + odds : odds));
}

/** Undefined when an arm has no variance, or a relative difference has nothing to be relative to. */
export function intervalOf(
  control: Estimate,
  treatment: Estimate,
  terms: IntervalTerms,
): Interval | undefined {
  if (!varies(control) || !varies(treatment) || (terms.relative && control.mean === 0)) return undefined;
  const [ofControl, ofTreatment] = [control.variance / control.units, treatment.variance / treatment.units];
  const [scale, weight] = terms.relative
    ? [Math.abs(control.mean), (treatment.mean / control.mean) ** 2]
    : [1, 1];
  const difference = (treatment.mean - control.mean) / scale;
  const standardError = Math.sqrt(ofTreatment + weight * ofControl) / scale;
  const halfWidth = standardError * widthAt(control.units + treatment.units, terms);
  return { difference, standardError, lower: difference - halfWidth, upper: difference + halfWidth };
}
