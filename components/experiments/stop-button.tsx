"use client";

import { CircleStop } from "lucide-react";
import { type ReactNode, useState } from "react";
import { stopExperimentAction } from "@/app/actions/experiments";
import { Button } from "@/components/ui/button";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useExperimentChange } from "./use-experiment";

export function StopButton({ id }: { id: number }): ReactNode {
  const [asking, setAsking] = useState(false);
  const stop = useExperimentChange(stopExperimentAction, { onSuccess: () => setAsking(false) });
  return (
    <>
      <Button onClick={() => setAsking(true)}>
        <CircleStop /> Stop
      </Button>
      <ConfirmDialog
        open={asking}
        onOpenChange={setAsking}
        title="Stop the experiment?"
        description="Counting ends for good, and the results stay. Everyone keeps their variant until you ship one."
        confirmLabel="Stop experiment"
        loading={stop.isPending}
        error={stop.error}
        onConfirm={() => stop.mutate(id)}
      />
    </>
  );
}
