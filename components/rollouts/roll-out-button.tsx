"use client";

import { TrendingUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import type { Snapshot } from "@/lib/engine/model/types";
import { canRollOut, RolloutDialog } from "./rollout-dialog";

export function RollOutButton({ snapshot, flag }: { snapshot: Snapshot; flag: string }): ReactNode {
  const [open, setOpen] = useState(false);
  const canWrite = useCanWriteIn(snapshot.environment);
  return (
    <>
      {canRollOut(snapshot, flag) && (
        <Button disabled={!canWrite} onClick={() => setOpen(true)}>
          <TrendingUp />
          Roll out
        </Button>
      )}
      {open && <RolloutDialog snapshot={snapshot} flag={flag} onClose={() => setOpen(false)} />}
    </>
  );
}
