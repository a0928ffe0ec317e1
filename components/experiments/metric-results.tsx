"use client";

import { type ReactNode, useState } from "react";
import type { DifferencePoint } from "@/components/studies/chart-scales";
import { DifferenceChart } from "@/components/studies/difference-chart";
import { describeMetricKind } from "@/components/studies/figures";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { SegmentedControl } from "@/components/ui/segmented-control";
import type { Experiment } from "@/lib/engine/model/experiment";
import type { Metric } from "@/lib/engine/model/studies";
import { ResultRow } from "./result-row";

function pointsOf({ looks }: Experiment, metric: string, variant: string): DifferencePoint[] {
  return looks.flatMap(({ at, differences }) => {
    const seen = differences.find((each) => each.metric === metric && each.variant === variant);
    if (!seen || seen.difference === null) return [];
    const { difference, lower, upper } = seen;
    return { at: Date.parse(at), difference, lower: lower ?? undefined, upper: upper ?? undefined };
  });
}

export function MetricResults({ experiment, metric }: { experiment: Experiment; metric: Metric }): ReactNode {
  const { control, winner, metrics } = experiment;
  const name = metric.metric;
  const results = experiment.results.filter((result) => result.metric === name);
  const others = results.filter(({ variant }) => variant !== control);
  const [chosen, choose] = useState<string>();
  const charted = others.find(({ variant }) => variant === (chosen ?? winner)) ?? others[0];
  const ends = others.flatMap(({ difference = 0, lower = 0, upper = 0 }) => [difference, lower, upper]);
  const reach = Math.max(...ends.map(Math.abs), 0) || 1;
  return (
    <Card role="group" aria-label={name} className="min-w-0">
      <div className="px-4 py-3">
        <div className="flex flex-wrap items-center gap-2">
          <h3 className="font-mono font-semibold wrap-anywhere">{name}</h3>
          {metrics.length > 1 && metric === metrics[0] && <Badge>Decides the winner</Badge>}
        </div>
        <p className="text-xs text-muted wrap-anywhere">
          {describeMetricKind(metric)} · {metric.worse === "higher" ? "lower" : "higher"} is better
        </p>
      </div>
      <ul>
        {results.map((result) => (
          <ResultRow
            key={result.variant}
            result={result}
            kind={metric.kind}
            isControl={result.variant === control}
            reach={reach}
          />
        ))}
      </ul>
      {charted && (
        <div className="border-t px-4 py-3">
          <div className="mb-1 flex flex-wrap items-center justify-between gap-2">
            <p className="text-xs text-muted wrap-anywhere">
              <code>{charted.variant}</code> against <code>{control}</code>, over time
            </p>
            {others.length > 1 && (
              <SegmentedControl
                label={`Variant in the chart of ${name}`}
                value={charted.variant}
                onChange={choose}
                options={others.map(({ variant }) => ({ value: variant, label: variant }))}
              />
            )}
          </div>
          <DifferenceChart
            label={`${name}, ${charted.variant} less ${control}`}
            metric={{ ...metric, tolerance: 0 }}
            points={pointsOf(experiment, name, charted.variant)}
            tone={charted.verdict && (charted.verdict === "better" ? "success" : "danger")}
          />
        </div>
      )}
    </Card>
  );
}
