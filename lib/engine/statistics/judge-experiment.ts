import type { ExperimentFindings, ExperimentResult, Gap } from "../model/experiment";
import type { ExperimentPlan, Metric } from "../model/studies";
import { type Interval, intervalOf } from "./confidence-sequence";
import { areEnough, estimateOf, type StudyTotals, type Totals } from "./estimate";
import { evidenceOfImbalance, IMBALANCE_SHOWS_AT } from "./evidence";

const ALPHA = 0.05;
const NOBODY: Totals = { kind: "share", units: 0, affected: 0 };

export interface Judgement extends Pick<ExperimentFindings, "variants" | "results" | "winner"> {
  unequal: boolean;
  /** The metrics for which no exposed unit has had an outcome. */
  silent: string[];
}

function gapOf({ difference, lower, upper }: Interval): Gap {
  return { difference, lower, upper };
}

function compare(control: Totals, other: Totals): Partial<ExperimentResult> {
  const [was, is] = [estimateOf(control), estimateOf(other)];
  if (!Number.isFinite(is.mean - was.mean)) return {};
  const absolute = intervalOf(was, is, { alpha: ALPHA, sides: 2 });
  const relative = intervalOf(was, is, { alpha: ALPHA, sides: 2, relative: true });
  return {
    ...(absolute ? gapOf(absolute) : { difference: is.mean - was.mean }),
    ...(relative && { lift: gapOf(relative) }),
  };
}

function verdictOf(
  { worse }: Metric,
  base: Totals,
  other: Totals,
  alpha: number,
): ExperimentResult["verdict"] {
  const interval =
    areEnough(base, other) && intervalOf(estimateOf(base), estimateOf(other), { alpha, sides: 2 });
  if (!interval || (interval.lower <= 0 && interval.upper >= 0)) return undefined;
  return interval.lower > 0 === (worse === "higher") ? "worse" : "better";
}

type Weights = { variants: readonly { name: string; weight: number }[] };

/** Where rules split their users differently, the units must fit one of those splits: a blend would bias the result. */
function closestSplit(
  sizes: { name: string; units: number }[],
  splits: readonly Weights[],
): Judgement["variants"] {
  const candidates = splits.map(({ variants }) => {
    const total = variants.reduce((sum, { weight }) => sum + weight, 0);
    const weightOf = (name: string): number => variants.find((it) => it.name === name)?.weight ?? 0;
    return sizes.map((size) => ({ ...size, weight: weightOf(size.name) / total }));
  });
  const [closest] = candidates.sort((one, other) => evidenceOfImbalance(one) - evidenceOfImbalance(other));
  return closest ?? sizes.map((size) => ({ ...size, weight: 1 / sizes.length }));
}

/** Each variant against the control. It may be asked at any moment. */
export function judgeExperiment(
  { control, metrics }: Pick<ExperimentPlan, "control" | "metrics">,
  splits: readonly Weights[],
  { arms }: Pick<StudyTotals, "arms">,
): Judgement {
  const planned = splits.flatMap(({ variants }) => variants.map(({ name }) => name));
  const names = [...new Set([control, ...planned, ...arms.map(({ arm }) => arm)])];
  const byName = new Map(arms.map((arm) => [arm.arm, arm]));
  const totalsOf = (name: string, metric: number): Totals => byName.get(name)?.metrics[metric] ?? NOBODY;
  const sizes = names.map((name) => ({ name, units: byName.get(name)?.units ?? 0 }));
  const variants = closestSplit(sizes, splits);
  const unequal = evidenceOfImbalance(variants) >= IMBALANCE_SHOWS_AT;
  // Each further variant is one more chance of a fluke.
  const alpha = ALPHA / Math.max(1, names.length - 1);

  const byMetric = metrics.map((metric, index) =>
    names.map((variant): ExperimentResult => {
      const [base, own] = [totalsOf(control, index), totalsOf(variant, index)];
      const { units, mean } = estimateOf(own);
      const result = { metric: metric.metric, variant, units, mean: Number.isFinite(mean) ? mean : null };
      if (variant === control) return result;
      const verdict = unequal ? undefined : verdictOf(metric, base, own, alpha);
      return { ...result, ...compare(base, own), ...(verdict && { verdict }) };
    }),
  );

  function findWinner(): string | undefined {
    const [deciding, others = []] = [metrics[0], byMetric[0]?.slice(1)];
    if (!deciding || others.length === 0) return undefined;
    if (others.every(({ verdict }) => verdict === "worse")) return control;
    const better = others.flatMap(({ variant, verdict }) => (verdict === "better" ? variant : []));
    return better.find((one) =>
      better.every(
        (rival) =>
          rival === one || verdictOf(deciding, totalsOf(rival, 0), totalsOf(one, 0), alpha) === "better",
      ),
    );
  }

  const silent = metrics.filter((_, index) => names.every((name) => totalsOf(name, index).affected === 0));
  return {
    variants,
    results: byMetric.flat(),
    winner: findWinner() ?? null,
    unequal,
    silent: arms.length > 0 ? silent.map(({ metric }) => metric) : [],
  };
}
