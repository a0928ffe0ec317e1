import type { ReactNode } from "react";
import { formatDifference, formatMean } from "@/components/studies/figures";
import { Badge } from "@/components/ui/badge";
import type { ExperimentResult } from "@/lib/engine/model/experiment";
import type { Metric } from "@/lib/engine/model/studies";
import { IntervalBar } from "./interval-bar";

interface ResultRowProps {
  result: ExperimentResult;
  kind: Metric["kind"];
  isControl: boolean;
  reach: number;
}

export function ResultRow({ result, kind, isControl, reach }: ResultRowProps): ReactNode {
  const { variant, mean, difference, lower, upper, verdict } = result;
  const format = (figure?: number): string => formatDifference(figure, kind);
  return (
    <li className="grid grid-cols-2 items-center gap-x-4 border-t px-4 py-2.5 tabular-nums sm:grid-cols-[minmax(0,10rem)_minmax(0,1fr)_11rem]">
      <div className="min-w-0">
        <p className="font-mono text-xs text-muted wrap-anywhere">{variant}</p>
        <p className="text-base font-semibold">{formatMean(mean, kind)}</p>
      </div>
      {isControl ? (
        <p className="text-right text-xs text-muted sm:text-center">Control</p>
      ) : (
        <>
          <div className="max-sm:order-last max-sm:col-span-2">
            <IntervalBar result={result} reach={reach} />
          </div>
          <div className="text-right">
            <p className="flex flex-wrap items-center justify-end gap-x-2 font-medium">
              <Badge tone={verdict && (verdict === "better" ? "success" : "danger")}>
                {verdict ? (verdict === "better" ? "Better" : "Worse") : "Unclear"}
              </Badge>
              {format(difference)}
            </p>
            <p className="text-xs text-muted">
              {lower === undefined ? "No interval" : `${format(lower)} to ${format(upper)}`}
            </p>
          </div>
        </>
      )}
    </li>
  );
}
