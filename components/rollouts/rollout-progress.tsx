import Link from "next/link";
import type { ReactNode } from "react";
import { studyPath } from "@/components/studies/paths";
import { cn } from "@/components/ui/cn";
import type { RolloutSummary } from "@/lib/engine/model/rollouts";
import { STATUS_LOOKS } from "./rollout-status";

/** The stages in the width of a word. The text beside it says the same. */
export function StagePips({ rollout: { stages, stage, status } }: { rollout: RolloutSummary }): ReactNode {
  return (
    <span aria-hidden="true" className="flex h-1.5 w-14 shrink-0 gap-px overflow-hidden rounded-full">
      {stages.map(({ percent }, index) => (
        <span
          key={percent}
          className={cn("flex-1", index <= stage ? STATUS_LOOKS[status].fill : "bg-line-strong")}
        />
      ))}
    </span>
  );
}

/** A line of a flag's row. */
export function RolloutProgress({ rollout }: { rollout: RolloutSummary }): ReactNode {
  const { id, status, percent, stage, stages, sentence } = rollout;
  return (
    <Link
      href={studyPath("rollout", id)}
      prefetch={false}
      title={sentence}
      className="group flex min-h-6 w-fit max-w-full items-center gap-2"
    >
      <StagePips rollout={rollout} />
      <span className="truncate group-hover:underline">
        <span className="font-medium">
          {STATUS_LOOKS[status].word} at {percent}%
        </span>
        <span className="text-muted">
          , stage {stage + 1} of {stages.length}
        </span>
      </span>
    </Link>
  );
}
