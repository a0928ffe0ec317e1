"use client";

import { TrendingUp } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import type { Snapshot } from "@/lib/engine/model/types";
import { canRollOut, RolloutDialog } from "./rollout-dialog";

export function RollOutButton({ snapshot, flag }: { snapshot: Snapshot; flag: string }): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      {canRollOut(snapshot, flag) && (
        <Button onClick={() => setOpen(true)}>
          <TrendingUp />
          Roll out
        </Button>
      )}
      {open && <RolloutDialog snapshot={snapshot} flag={flag} onClose={() => setOpen(false)} />}
    </>
  );
}
