"use client";

import type { ReactNode } from "react";
import { Table, Td, Th } from "@/components/ui/table";
import type { Metric } from "@/lib/engine/model/studies";
import { HOUR_MS } from "@/lib/engine/statistics/usage";
import type { DifferencePoint } from "./chart-scales";
import { type ChartMark, DifferencePlot } from "./difference-plot";
import { formatDifference } from "./figures";

const COLOURS = { accent: "text-accent-ink", success: "text-success", danger: "text-danger" };

const byDay = new Intl.DateTimeFormat(undefined, {
  month: "short",
  day: "numeric",
  hour: "numeric",
  minute: "2-digit",
});
const bySecond = new Intl.DateTimeFormat(undefined, { timeStyle: "medium" });

interface DifferenceChartProps {
  /** What is compared with what, for those who do not see the picture. */
  label: string;
  metric: Metric;
  /** Oldest first. */
  points: readonly DifferencePoint[];
  /** Moments to name, such as the start of a stage. */
  marks?: readonly ChartMark[];
  tone?: keyof typeof COLOURS;
}

export function DifferenceChart({
  label,
  metric: { kind, worse, tolerance = 0 },
  points,
  marks = [],
  tone = "accent",
}: DifferenceChartProps): ReactNode {
  const [first, last] = [points[0], points.at(-1)];
  if (!first || !last)
    return (
      <p className="grid h-28 place-items-center rounded-md border border-dashed px-4 text-center text-muted">
        Nothing to compare yet.
      </p>
    );
  const { format: formatTime } = last.at - first.at < HOUR_MS ? bySecond : byDay;
  const format = (difference?: number): string => formatDifference(difference, kind);
  const range = ({ lower, upper }: DifferencePoint): string =>
    lower === undefined ? "no interval yet" : `${format(lower)} to ${format(upper)}`;
  const describe = (point: DifferencePoint): string => `${format(point.difference)} (${range(point)})`;
  return (
    <div className={COLOURS[tone]}>
      <DifferencePlot
        label={`${label}. Latest: ${describe(last)}. The table below has the figures.`}
        points={points}
        limit={worse === "higher" ? tolerance : -tolerance}
        marks={marks}
        format={format}
        formatTime={formatTime}
        describe={describe}
      />
      <details className="mt-2 text-xs text-ink">
        <summary className="w-fit text-muted">Show as a table</summary>
        <Table label={label} tabIndex={0} className="mt-2 max-h-72 whitespace-nowrap tabular-nums">
          <thead>
            <tr>
              <Th>Time</Th>
              <Th className="text-right">Difference</Th>
              <Th className="text-right">Interval</Th>
            </tr>
          </thead>
          <tbody>
            {points.toReversed().map((point) => (
              <tr key={point.at}>
                <Td className="py-1">{formatTime(point.at)}</Td>
                <Td className="py-1 text-right">{format(point.difference)}</Td>
                <Td className="py-1 text-right">{range(point)}</Td>
              </tr>
            ))}
          </tbody>
        </Table>
      </details>
    </div>
  );
}
