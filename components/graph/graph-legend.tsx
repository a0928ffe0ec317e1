import type { ReactNode } from "react";

export const CASCADE_DASHES = "5 4";

const LINES = [
  { text: "Is required by", className: "text-muted" },
  { text: "Cascades off to", className: "text-muted", dashes: CASCADE_DASHES },
  { text: "Carries an unsaved change", className: "text-accent-ink", width: 3 },
];

export function GraphLegend(): ReactNode {
  return (
    <ul aria-label="Legend" className="flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
      {LINES.map(({ text, className, dashes, width = 1.5 }) => (
        <li key={text} className="flex items-center gap-1.5">
          <svg aria-hidden="true" width="30" height="10" className={className}>
            <path d="M0 5h24" stroke="currentColor" strokeWidth={width} strokeDasharray={dashes} />
            <path d="M23 1l7 4-7 4z" fill="currentColor" />
          </svg>
          {text}
        </li>
      ))}
    </ul>
  );
}
