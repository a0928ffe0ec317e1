import { useFeatureFlag } from "flagyard-sdk/react";
import { ChartGantt, Zap } from "lucide-react";
import type { ReactNode } from "react";
import { cn } from "@/components/ui/cn";
import { Panel } from "./panel";
import { DAYS, type Task } from "./tasks";

export function Timeline({ tasks }: { tasks: readonly Task[] }): ReactNode {
  const showsCriticalPath = useFeatureFlag("projects.timeline.critical-path");
  return (
    <Panel title="Timeline" icon={ChartGantt} flag="projects.timeline">
      <ul className="grid gap-1 text-xs">
        {tasks.map(({ title, start, days, critical }) => (
          <li key={title} className="flex items-center gap-3">
            <span className="w-40 truncate text-muted">{title}</span>
            <span className="flex-1 rounded bg-canvas">
              <span
                className={cn(
                  "flex h-5 items-center gap-1 overflow-hidden rounded border border-current/25 px-1.5 text-2xs font-medium",
                  showsCriticalPath && critical
                    ? "bg-warning-soft text-warning"
                    : "bg-accent-soft text-accent-ink",
                )}
                style={{ marginLeft: `${(start / DAYS) * 100}%`, width: `${(days / DAYS) * 100}%` }}
              >
                {showsCriticalPath && critical && (
                  <Zap role="img" aria-label="On the critical path" className="size-3" />
                )}
                {days}d
              </span>
            </span>
          </li>
        ))}
      </ul>
    </Panel>
  );
}
