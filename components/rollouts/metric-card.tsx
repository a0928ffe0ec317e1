import type { ReactNode } from "react";
import { DifferenceChart } from "@/components/studies/difference-chart";
import { describeMetricKind, formatDifference, formatMean } from "@/components/studies/figures";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import type { Rollout, RolloutFinding } from "@/lib/engine/model/rollouts";
import type { Metric } from "@/lib/engine/model/studies";
import { describeUnheard } from "@/lib/engine/words/describe-findings";

function describeHarm({ worse, kind }: Metric, finding: RolloutFinding | undefined): string {
  const { lower = null, upper = null, harm } = finding ?? {};
  if (harm === "exact") return "The gap between the arms is too large to be chance.";
  if (lower === null || upper === null) return "There are too few outcomes to rule harm out.";
  const [least, most] = worse === "higher" ? [lower, upper] : [-upper, -lower];
  const size = (harmful: number): string => formatDifference(harmful, kind).replace("+", "");
  if (harm) return `It is worse by between ${size(least)} and ${size(most)}.`;
  return most > 0
    ? `It could still be worse by up to ${size(most)}.`
    : "Harm is ruled out: it is better with the flag.";
}

export function MetricCard({ rollout, metric }: { rollout: Rollout; metric: Metric }): ReactNode {
  const { metric: name, kind, worse, tolerance } = metric;
  const finding = rollout.findings.find((found) => found.metric === name);
  const unheard = rollout.unheard?.find((found) => found.metric === name);
  const points = rollout.looks.flatMap(({ at, differences }) => {
    const seen = differences.find((found) => found.metric === name);
    if (!seen || seen.difference === null) return [];
    return {
      at: Date.parse(at),
      difference: seen.difference,
      lower: seen.lower ?? undefined,
      upper: seen.upper ?? undefined,
    };
  });
  const marks = rollout.steps
    .filter(({ type }) => type === "advanced")
    .map(({ at, percent }) => ({ at: Date.parse(at), label: `${percent}%` }));
  const figures = [
    ["Without the flag", formatMean(finding?.control, kind)],
    ["With the flag", formatMean(finding?.treatment, kind)],
    ["Difference", formatDifference(finding?.difference, kind)],
  ];
  return (
    <Card className="min-w-0 p-4">
      <div className="flex flex-wrap items-start justify-between gap-x-8 gap-y-3">
        <div className="min-w-0 flex-1 basis-64">
          <h3 className="flex flex-wrap items-center gap-2 font-mono font-semibold wrap-anywhere">
            {name}
            {finding?.harm && (
              <Badge tone="danger" className="font-sans">
                Worse
              </Badge>
            )}
          </h3>
          <p className="text-xs text-muted wrap-anywhere">
            {describeMetricKind(metric)} · {worse === "higher" ? "lower" : "higher"} is better
            {tolerance
              ? ` · tolerates ${formatDifference(worse === "higher" ? tolerance : -tolerance, kind)} (dashed)`
              : ""}
          </p>
          <p className="mt-1.5">{describeHarm(metric, finding)}</p>
          {unheard && <p className="text-xs text-warning wrap-anywhere">{describeUnheard(unheard)}</p>}
        </div>
        <dl className="flex gap-6">
          {figures.map(([label, figure]) => (
            <div key={label}>
              <dt className="text-xs text-muted">{label}</dt>
              <dd className="text-lg font-semibold tabular-nums">{figure}</dd>
            </div>
          ))}
        </dl>
      </div>
      <div className="mt-2">
        <DifferenceChart
          label={`${name}, with the flag less without it`}
          metric={metric}
          points={points}
          marks={marks}
          tone={finding?.harm ? "danger" : "accent"}
        />
      </div>
    </Card>
  );
}
