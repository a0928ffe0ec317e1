"use client";

import { Check } from "lucide-react";
import { type ReactNode, useEffect, useState } from "react";
import { counted } from "@/components/draft/wording";
import { cn } from "@/components/ui/cn";
import type { RolloutSummary } from "@/lib/engine/model/rollouts";
import { STATUS_LOOKS } from "./rollout-status";

const SPANS = [
  ["d", 86_400],
  ["h", 3_600],
  ["min", 60],
  ["s", 1],
] as const;

/** Short enough for a phone's column: "2 h 5 min". */
function shortSpan(seconds: number): string {
  const parts = SPANS.map(([name, length], index) => {
    const count = Math.floor((seconds % (SPANS[index - 1]?.[1] ?? Number.POSITIVE_INFINITY)) / length);
    return count > 0 && `${count} ${name}`;
  });
  const first = parts.findIndex(Boolean);
  return first < 0
    ? "No wait"
    : parts
        .slice(first, first + 2)
        .filter(Boolean)
        .join(" ");
}

function useSecondsUntil(moment: string | null): number | undefined {
  const [now, setNow] = useState(Date.now);
  useEffect(() => {
    if (!moment) return;
    setNow(Date.now());
    const timer = setInterval(() => setNow(Date.now()), 1_000);
    return () => clearInterval(timer);
  }, [moment]);
  return moment ? Math.max(0, Math.ceil((Date.parse(moment) - now) / 1_000)) : undefined;
}

export function StageTrack({ rollout }: { rollout: RolloutSummary }): ReactNode {
  const { stages, stage, status, stageEndsAt, endedAt } = rollout;
  const left = useSecondsUntil(stageEndsAt);
  const { fill, word, Icon } = STATUS_LOOKS[status];
  const running = status === "running";
  return (
    <ol
      aria-label="Stages"
      className="grid grid-cols-[repeat(auto-fit,minmax(4.5rem,1fr))] sm:grid-cols-[repeat(auto-fit,minmax(5.5rem,1fr))] gap-x-1.5 gap-y-4"
    >
      {stages.map(({ percent, minSeconds, minUnits }, index) => {
        const [isPast, isHere] = [index < stage, index === stage];
        const elapsed = left && minSeconds ? Math.max(0.03, 1 - left / minSeconds) : 1;
        const here = running ? (left ? `${shortSpan(left)} left` : "Time is up") : word;
        const planned = percent === 100 ? "The end" : shortSpan(minSeconds);
        return (
          <li key={percent} aria-current={isHere ? "step" : undefined}>
            <div className="h-1.5 overflow-hidden rounded-full bg-line">
              {(isPast || isHere) && (
                <div
                  className={cn(
                    "h-full rounded-full",
                    isHere || status === "completed" ? fill : endedAt ? "bg-control" : "bg-accent",
                  )}
                  style={{ width: `${isHere ? elapsed * 100 : 100}%` }}
                />
              )}
            </div>
            <p
              className={cn(
                "mt-2 flex items-center gap-1 text-base tabular-nums",
                isHere ? "font-semibold" : "text-muted",
              )}
            >
              {percent}%{isPast && <Check role="img" aria-label="passed" className="size-3.5" />}
              {isHere && <Icon className="size-3.5" />}
            </p>
            <p className={cn("text-xs tabular-nums", !isHere && "text-muted")}>{isHere ? here : planned}</p>
            {Boolean(minUnits) && (
              <p className="text-xs text-muted">{counted(minUnits ?? 0, "unit")} an arm</p>
            )}
          </li>
        );
      })}
    </ol>
  );
}
