import { type Arm, COMPARED_UP_TO } from "../targeting/arms";
import { type Interval, intervalOf } from "./confidence-sequence";
import { areEnough, estimateOf, type Totals } from "./estimate";
import { evidenceOfImbalance, evidenceOfMore, halves, IMBALANCE_SHOWS_AT } from "./evidence";

/** The chance of rolling a harmless release back, over all its metrics, tests and looks. */
const ALPHA = 0.05;
const TESTS_PER_METRIC = 2;

export interface MetricReading extends Record<Arm, Totals> {
  metric: string;
  worse: "higher" | "lower";
  /** How much worse it may get, in its own units. */
  tolerance?: number;
}

export interface MetricFinding extends Record<Arm, number> {
  metric: string;
  /** Two one-sided bounds. The one on the worse side is how much harm is not ruled out. */
  interval: Interval | undefined;
  /** The test that found harm. */
  harm: "normal" | "exact" | undefined;
}

export interface Look {
  stage: { percent: number; minSeconds: number; minUnits?: number };
  secondsInStage: number;
  /** Exposed so far, over all stages. */
  units: Record<Arm, number>;
  readings: readonly MetricReading[];
}

export type Verdict = { findings: MetricFinding[] } & (
  | { action: "wait" | "advance" }
  | { action: "hold"; reason: "no-data" | "unequal-arms" }
  | { action: "roll-back"; metric: string }
);

function examine(reading: MetricReading, alpha: number): MetricFinding {
  const { metric, worse, tolerance = 0, control, treatment } = reading;
  const [was, is] = [estimateOf(control), estimateOf(treatment)];
  const interval = areEnough(control, treatment) ? intervalOf(was, is, { alpha, sides: 1 }) : undefined;
  const proven = interval && (worse === "higher" ? interval.lower : -interval.upper);
  const seen = worse === "higher" ? is.mean - was.mean : was.mean - is.mean;
  const [more, fewer] = worse === "higher" ? [treatment, control] : [control, treatment];
  // The exact test takes the arms to be of one size, and knows of no tolerance.
  const scaled = Math.round(more.affected * Math.min(1, fewer.units / more.units));
  const trips = seen > tolerance && evidenceOfMore(scaled, fewer.affected) >= 1 / alpha;
  const harm = proven !== undefined && proven > tolerance ? "normal" : trips ? "exact" : undefined;
  return { metric, control: was.mean, treatment: is.mean, interval, harm };
}

/** No errors at all is good news, but no purchases at all is a metric that nobody sends. */
function isSilent({ worse, control, treatment }: MetricReading): boolean {
  return worse === "lower" && control.affected + treatment.affected === 0;
}

/** What a rollout does next. It may be asked at any moment. Without metrics it is a timed ramp. */
export function judgeRollout({ stage, secondsInStage, units, readings }: Look): Verdict {
  const isDue = secondsInStage >= stage.minSeconds;
  if (readings.length === 0) return { action: isDue ? "advance" : "wait", findings: [] };

  const alpha = ALPHA / (TESTS_PER_METRIC * readings.length);
  const findings = readings.map((reading) => examine(reading, alpha));
  const harmed = findings.find(({ harm }) => harm);
  if (harmed) return { action: "roll-back", metric: harmed.metric, findings };
  if (evidenceOfImbalance(halves(units.control, units.treatment)) >= IMBALANCE_SHOWS_AT)
    return { action: "hold", reason: "unequal-arms", findings };
  if (!isDue) return { action: "wait", findings };
  if (stage.percent > COMPARED_UP_TO) return { action: "advance", findings };
  const smaller = Math.min(units.control, units.treatment);
  if (smaller === 0 || readings.some(isSilent)) return { action: "hold", reason: "no-data", findings };
  return { action: smaller >= (stage.minUnits ?? 0) ? "advance" : "wait", findings };
}
