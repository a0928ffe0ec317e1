import type { ReactNode } from "react";
import type { ExperimentResult } from "@/lib/engine/model/experiment";

const COLOURS = { better: "text-success", worse: "text-danger", unclear: "text-muted" };

/** Zero is in the middle, and `reach` is the difference at either edge. The figures stand beside it as text. */
export function IntervalBar({ result, reach }: { result: ExperimentResult; reach: number }): ReactNode {
  const { difference, lower, upper, verdict } = result;
  const at = (value: number): string => `${50 + (value / reach) * 47}%`;
  return (
    <svg aria-hidden="true" className={`h-8 w-full ${COLOURS[verdict ?? "unclear"]}`}>
      <line x2="100%" y1="50%" y2="50%" className="stroke-line" />
      {lower !== undefined && upper !== undefined && (
        <line
          x1={at(lower)}
          x2={at(upper)}
          y1="50%"
          y2="50%"
          strokeWidth={10}
          className="stroke-current opacity-35"
        />
      )}
      <line x1="50%" x2="50%" y2="100%" className="stroke-muted" />
      {difference !== undefined && <circle r="4" cx={at(difference)} cy="50%" className="fill-current" />}
    </svg>
  );
}
