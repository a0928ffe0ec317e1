import { Gate } from "flagyard-sdk/react";
import { TrendingDown } from "lucide-react";
import type { ReactNode } from "react";
import { Panel } from "./panel";
import { TASKS } from "./tasks";

const DONE = TASKS.filter(({ status }) => status === "Done").length;
const WORK_LEFT = "0,4 20,6 40,15 60,17 80,26 100,28 120,36";

function Figure({ value, label }: { value: string; label: string }): ReactNode {
  return (
    <p className="text-xs text-muted">
      <span className="block text-xl font-semibold text-ink tabular-nums">{value}</span>
      {label}
    </p>
  );
}

export function Report(): ReactNode {
  return (
    <Panel title="Report" icon={TrendingDown} flag="reports">
      <div className="flex flex-wrap items-center gap-x-8 gap-y-3">
        <Figure value={`${DONE} of ${TASKS.length}`} label="tasks done" />
        <Gate flag="reports.forecast">
          <Figure value="Day 19" label="forecast finish" />
        </Gate>
        <Gate flag="reports.burndown">
          <svg
            role="img"
            aria-label="Burndown chart"
            viewBox="0 0 200 60"
            preserveAspectRatio="none"
            className="h-16 flex-1 basis-52 border-b fill-none stroke-2 *:[vector-effect:non-scaling-stroke]"
          >
            <polygon points={`${WORK_LEFT} 120,60 0,60`} className="fill-accent-soft" />
            <polyline points={WORK_LEFT} className="stroke-accent" />
            <Gate flag="reports.forecast">
              <polyline points="120,36 190,60" strokeDasharray="4 4" className="stroke-accent" />
            </Gate>
          </svg>
        </Gate>
      </div>
    </Panel>
  );
}
