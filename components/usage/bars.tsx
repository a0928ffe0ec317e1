import type { ReactNode } from "react";
import { type Band, sumOf } from "./bands";

export interface Step {
  at: number;
  label: string;
  /** One for each band. */
  counts: number[];
}

interface BandsProps {
  /** Starts the id of each band's pattern. */
  id: string;
  bands: readonly Band[];
}

const compact = new Intl.NumberFormat("en", { notation: "compact" });
const percent = (fraction: number): string => `${fraction * 100}%`;

/** The least round number that holds `count` and has a whole half. */
function scaleFor(count: number): number {
  const unit = 10 ** Math.floor(Math.log10(Math.max(count / 2, 1)));
  return Math.ceil(count / 2 / unit) * unit * 2;
}

export function Patterns({ id, bands }: BandsProps): ReactNode {
  return (
    <svg aria-hidden="true" className="absolute size-0">
      {bands.map(({ name, fill: { colour, hatch, hollow } }, place) => (
        <pattern key={name} id={`${id}${place}`} width="8" height="8" patternUnits="userSpaceOnUse">
          <rect width="8" height="8" fill={hollow ? "var(--color-subtle)" : colour} />
          {hatch && <path d={hatch} strokeWidth="1.25" stroke={hollow ? colour : "var(--color-surface)"} />}
        </pattern>
      ))}
    </svg>
  );
}

/** Sized in percentages, so that patterns and text keep their size at any width. */
export function Bars({ id, bands, steps, label }: BandsProps & { steps: Step[]; label: string }): ReactNode {
  const top = scaleFor(Math.max(...steps.map(({ counts }) => sumOf(counts))));
  return (
    <div role="img" aria-label={label} className="grid grid-cols-[auto_1fr] gap-x-2 text-2xs text-muted">
      <div className="-my-2 flex flex-col justify-between text-right tabular-nums">
        {[top, top / 2, 0].map((tick) => (
          <span key={tick}>{compact.format(tick)}</span>
        ))}
      </div>
      <svg aria-hidden="true" className="h-36 w-full overflow-visible">
        {["0%", "50%", "100%"].map((y) => (
          <line key={y} x2="100%" y1={y} y2={y} className="stroke-line" />
        ))}
        {steps.map(({ at, label: from, counts }, step) => (
          <g key={at} className="hover:opacity-75">
            <title>
              {[
                from,
                ...bands.map(({ name }, place) => `${name}: ${counts[place]?.toLocaleString("en")}`),
              ].join("\n")}
            </title>
            {bands.map(({ name }, place) => (
              <rect
                key={name}
                x={percent((step + 0.1) / steps.length)}
                width={percent(0.8 / steps.length)}
                y={percent(1 - sumOf(counts.slice(0, place + 1)) / top)}
                height={percent((counts[place] ?? 0) / top)}
                fill={`url(#${id}${place})`}
              />
            ))}
          </g>
        ))}
      </svg>
      <div className="col-start-2 mt-1 grid grid-cols-3">
        <span>{steps[0]?.label}</span>
        <span className="text-center">{steps[steps.length / 2]?.label}</span>
        <span className="text-right">Now</span>
      </div>
    </div>
  );
}
