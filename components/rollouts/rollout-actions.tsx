"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import { Pause, Play, RotateCw, SkipForward, Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { pauseRolloutAction, resumeRolloutAction } from "@/app/actions/rollouts";
import { FLAG_DATA } from "@/components/data/query-keys";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";
import type { Rollout } from "@/lib/engine/model/rollouts";
import type { Snapshot } from "@/lib/engine/model/types";
import { canRollOut, RolloutDialog } from "./rollout-dialog";
import { type ReviewedStep, StepReview } from "./step-review";

export function RolloutActions({ rollout, snapshot }: { rollout: Rollout; snapshot: Snapshot }): ReactNode {
  const { id, flag, status, endedAt, stages, stage } = rollout;
  const client = useQueryClient();
  const [open, setOpen] = useState<ReviewedStep | "retry">();
  const paused = status === "paused";
  const toggle = useMutation({
    mutationFn: async () => unwrap(await (paused ? resumeRolloutAction(id) : pauseRolloutAction(id))),
    onError: toast.error,
    onSettled: () => client.invalidateQueries({ queryKey: [FLAG_DATA] }),
  });
  const close = (): void => setOpen(undefined);
  return (
    <>
      {!endedAt && (
        <div className="flex flex-wrap gap-2 max-sm:my-1 max-sm:[&_svg]:hidden">
          <Button variant="ghost" className="max-sm:order-last" onClick={() => setOpen("cancel")}>
            Cancel
          </Button>
          <Button
            variant={paused ? "primary" : "secondary"}
            loading={toggle.isPending}
            onClick={() => toggle.mutate()}
          >
            {!toggle.isPending && (paused ? <Play /> : <Pause />)}
            {paused ? "Resume" : "Pause"}
          </Button>
          <Button onClick={() => setOpen("advance")}>
            <SkipForward />
            {stage + 1 < stages.length ? "Advance" : "Finish"}
          </Button>
          <Button className="text-danger" onClick={() => setOpen("roll-back")}>
            <Undo2 />
            Roll back
          </Button>
        </div>
      )}
      {status === "rolled-back" && canRollOut(snapshot, flag) && (
        <Button variant="primary" onClick={() => setOpen("retry")}>
          <RotateCw />
          Try again
        </Button>
      )}
      {open === "retry" && (
        <RolloutDialog snapshot={snapshot} flag={flag} earlier={rollout} onClose={close} />
      )}
      {open && open !== "retry" && <StepReview step={open} rollout={rollout} onClose={close} />}
    </>
  );
}
