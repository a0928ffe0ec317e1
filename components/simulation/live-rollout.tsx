"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { useState } from "react";
import { counted } from "@/components/draft/wording";
import { MetricCard } from "@/components/rollouts/metric-card";
import { RolloutBadge } from "@/components/rollouts/rollout-status";
import { StageTrack } from "@/components/rollouts/stage-track";
import { useRollout } from "@/components/rollouts/use-rollouts";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";

export function LiveRollout({ id }: { id: number }): ReactNode {
  const { data: rollout, error, refetch } = useRollout(id);
  // A run from an earlier visit keeps to one line, and leaves the page to the product below.
  const [watched, setWatched] = useState(false);
  if (!rollout) return error && <ErrorState error={error} onRetry={refetch} />;
  const { status, sentence, units, metrics, startedAt, endedAt } = rollout;
  if (!endedAt && !watched) setWatched(true);
  const seconds = endedAt && Math.round((Date.parse(endedAt) - Date.parse(startedAt)) / 1_000);
  return (
    <div className="flex flex-col gap-4 border-t p-4">
      <div>
        <div className="flex flex-wrap items-center gap-x-3 gap-y-1 text-xs text-muted">
          <RolloutBadge status={status} />
          <span className="tabular-nums">
            {counted(units.treatment, "simulated user")} got it
            {endedAt && (
              <>
                {" "}
                in {seconds} seconds, <RelativeTime date={endedAt} />
              </>
            )}
          </span>
          <Link className="link sm:ml-auto" href={`/rollouts/${id}`}>
            Open the rollout
          </Link>
        </div>
        <p role="status" className="mt-2 text-base font-medium wrap-anywhere">
          {sentence}
        </p>
      </div>
      {watched && <StageTrack rollout={rollout} />}
      {watched &&
        metrics.map((metric) => <MetricCard key={metric.metric} rollout={rollout} metric={metric} />)}
    </div>
  );
}
