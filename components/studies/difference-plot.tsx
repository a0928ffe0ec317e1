import { area, line } from "d3-shape";
import { type PointerEvent, type ReactNode, useState } from "react";
import { cn } from "@/components/ui/cn";
import { chartScales, type DifferencePoint } from "./chart-scales";

export interface ChartMark {
  at: number;
  label: string;
}

interface DifferencePlotProps {
  label: string;
  points: readonly DifferencePoint[];
  /** A second line beside zero, unless it is zero. */
  limit: number;
  marks: readonly ChartMark[];
  format: (difference: number) => string;
  formatTime: (at: number) => string;
  describe: (point: DifferencePoint) => string;
}

const TICKS = 4;
/** In percent of the width. */
const ROOM_FOR_MARK = 10;

/** Drawn in the colour of the text around it. */
export function DifferencePlot(props: DifferencePlotProps): ReactNode {
  const { label, points, limit, marks, format, formatTime, describe } = props;
  const [pointed, setPointed] = useState<DifferencePoint>();
  const { x, y } = chartScales(points, limit);
  const band = area<DifferencePoint>(
    ({ at }) => x(at),
    ({ lower = 0 }) => y(lower),
    ({ upper = 0 }) => y(upper),
  ).defined(({ lower, upper }) => lower !== undefined && upper !== undefined);
  const curve = line<DifferencePoint>(
    ({ at }) => x(at),
    ({ difference }) => y(difference),
  );
  const [first = 0, last = 0] = x.domain();
  const shown = marks.filter(({ at }) => at > first && at < last);
  const dot = pointed ?? points.at(-1);
  const inFrame = y.copy().clamp(true);
  const ticks = y.ticks(TICKS);

  function point({ clientX, currentTarget }: PointerEvent): void {
    const { left, width } = currentTarget.getBoundingClientRect();
    const time = x.invert(((clientX - left) / width) * 100);
    setPointed(points.reduce((a, b) => (Math.abs(b.at - time) < Math.abs(a.at - time) ? b : a)));
  }
  return (
    <div role="img" aria-label={label} className="grid grid-cols-[auto_1fr] gap-x-2 text-2xs tabular-nums">
      <p className="col-span-2 mb-2 h-4 truncate text-right text-ink sm:col-span-1 sm:col-start-2">
        {pointed && `${formatTime(pointed.at)}: ${describe(pointed)}`}
      </p>
      <div className="relative col-start-1 min-w-12 text-muted">
        {ticks.map((tick) => (
          <span
            key={tick}
            className="absolute right-0 -translate-y-1/2 whitespace-nowrap"
            style={{ top: `${y(tick)}%` }}
          >
            {format(tick)}
          </span>
        ))}
      </div>
      <div
        className="relative h-40 touch-pan-y"
        onPointerDown={point}
        onPointerMove={point}
        onPointerLeave={() => setPointed(undefined)}
      >
        <svg aria-hidden="true" className="size-full overflow-visible">
          {ticks.map((tick) => (
            <line key={tick} x2="100%" y1={`${y(tick)}%`} y2={`${y(tick)}%`} className="stroke-line" />
          ))}
          {shown.map(({ at }) => (
            <line key={at} x1={`${x(at)}%`} x2={`${x(at)}%`} y2="100%" className="stroke-line-strong" />
          ))}
          {[...new Set([0, limit])].map((level) => (
            <line
              key={level}
              x2="100%"
              y1={`${y(level)}%`}
              y2={`${y(level)}%`}
              strokeDasharray={level === 0 ? undefined : "4 3"}
              className={level === 0 ? "stroke-muted" : "stroke-danger"}
            />
          ))}
          <svg aria-hidden="true" viewBox="0 0 100 100" preserveAspectRatio="none">
            <path d={band(points) ?? ""} className="fill-current opacity-15" />
            <path
              d={curve(points) ?? ""}
              vectorEffect="non-scaling-stroke"
              strokeLinejoin="round"
              className="fill-none stroke-current stroke-2"
            />
          </svg>
          {/* The band needs two looks, and a plain harm is found at the first. */}
          {dot?.lower !== undefined && dot.upper !== undefined && (
            <line
              x1={`${x(dot.at)}%`}
              x2={`${x(dot.at)}%`}
              y1={`${inFrame(dot.lower)}%`}
              y2={`${inFrame(dot.upper)}%`}
              className="stroke-current stroke-2 opacity-50"
            />
          )}
          {dot && (
            <circle
              r="4"
              cx={`${x(dot.at)}%`}
              cy={`${inFrame(dot.difference)}%`}
              className="fill-current stroke-surface stroke-2"
            />
          )}
        </svg>
        {shown.map(({ at, label: text }, index) => (
          <span
            key={at}
            className={cn(
              "absolute top-0 pl-1 text-muted",
              x(shown[index + 1]?.at ?? last) - x(at) < ROOM_FOR_MARK && "hidden",
            )}
            style={{ left: `${x(at)}%` }}
          >
            {text}
          </span>
        ))}
      </div>
      <div className="col-start-2 mt-1.5 flex justify-between text-muted">
        <span>{formatTime(first)}</span>
        {last > first && <span>{formatTime(last)}</span>}
      </div>
    </div>
  );
}
