"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { useCanWriteIn } from "@/components/shell/current-user";
import { studyPath } from "@/components/studies/paths";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EnvironmentName } from "@/components/ui/environment-name";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { Section } from "@/components/ui/section";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { canRollOut, RolloutDialog } from "./rollout-dialog";
import { RolloutBadge } from "./rollout-status";
import { StageTrack } from "./stage-track";
import { useLastRollout, useRollout } from "./use-rollouts";

function TryAgain({ snapshot, id }: { snapshot: Snapshot; id: number }): ReactNode {
  const earlier = useRollout(id).data;
  const [open, setOpen] = useState(false);
  if (!earlier) return null;
  return (
    <>
      {canRollOut(snapshot, earlier.flag) && (
        <Button size="sm" onClick={() => setOpen(true)}>
          Try again
        </Button>
      )}
      {open && (
        <RolloutDialog
          snapshot={snapshot}
          flag={earlier.flag}
          earlier={earlier}
          onClose={() => setOpen(false)}
        />
      )}
    </>
  );
}

/** The flag's current or last rollout, if it has had one here. */
export function FlagRollout({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const { environment } = snapshot;
  const { data: rollout, error, refetch } = useLastRollout(flag.key, environment);
  const canWrite = useCanWriteIn(environment);
  if (!rollout) return error && <ErrorState error={error} onRetry={refetch} />;
  const { id, status, sentence, endedAt } = rollout;
  return (
    <Section
      title={
        <>
          {endedAt ? "Last rollout" : "Rollout"} in <EnvironmentName name={environment} />
        </>
      }
      actions={
        <>
          <Link className="link text-xs" href={studyPath("rollout", id)}>
            Open the rollout
          </Link>
          {canWrite && status === "rolled-back" && <TryAgain snapshot={snapshot} id={id} />}
        </>
      }
    >
      <Card className="flex flex-col gap-4 px-4 py-3">
        <p className="flex flex-wrap items-center gap-x-2 gap-y-1 wrap-anywhere">
          <RolloutBadge status={status} />
          {sentence}
          {endedAt && <RelativeTime date={endedAt} className="text-xs text-muted" />}
        </p>
        {!endedAt && <StageTrack rollout={rollout} />}
      </Card>
    </Section>
  );
}
