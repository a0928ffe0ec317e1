import { Split } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { named } from "@/components/draft/wording";
import { Person } from "@/components/people/person";
import { StagePips } from "@/components/rollouts/rollout-progress";
import { RolloutBadge } from "@/components/rollouts/rollout-status";
import { Badge } from "@/components/ui/badge";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Item } from "@/components/ui/item-list";
import { RelativeTime } from "@/components/ui/relative-time";
import type { ExperimentSummary } from "@/lib/engine/model/experiment";
import type { RolloutSummary } from "@/lib/engine/model/rollouts";
import { studyPath } from "./paths";

export type StudySummary = RolloutSummary | ExperimentSummary;

export function StudyItem({ study, label }: { study: StudySummary; label: string }): ReactNode {
  const { id, environment, startedAt, startedBy, endedAt } = study;
  const isRollout = "stages" in study;
  return (
    <Item
      title={
        <>
          <Link
            href={studyPath(isRollout ? "rollout" : "experiment", id)}
            prefetch={false}
            className="hover:underline"
          >
            {label}
          </Link>
          {isRollout ? (
            <RolloutBadge status={study.status} />
          ) : (
            <Badge tone={endedAt ? "neutral" : "accent"}>
              <Split />
              {endedAt ? "Experiment stopped" : "Experiment running"}
            </Badge>
          )}
        </>
      }
      actions={
        isRollout && (
          <span className="flex items-center gap-x-2 gap-y-1 text-xs tabular-nums max-sm:flex-col-reverse max-sm:items-end">
            <StagePips rollout={study} />
            <span className="w-9 text-right">{study.percent}%</span>
          </span>
        )
      }
    >
      <p className="line-clamp-2">
        {isRollout
          ? study.sentence
          : `Compares each variant with ${study.control} on ${named(study.metrics.map(({ metric }) => metric))}.`}
      </p>
      <p className="text-xs text-muted">
        In <EnvironmentName name={environment} />, started by <Person address={startedBy} />{" "}
        <RelativeTime date={startedAt} />
      </p>
    </Item>
  );
}
