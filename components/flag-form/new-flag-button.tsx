"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCan } from "@/components/shell/current-user";
import { Button, type ButtonProps } from "@/components/ui/button";
import type { Snapshot } from "@/lib/engine/model/types";
import { FlagDialog } from "./flag-dialog";

export function NewFlagButton({
  snapshot,
  stay,
  ...button
}: ButtonProps & { snapshot: Snapshot; stay?: boolean }): ReactNode {
  const [open, setOpen] = useState(false);
  if (!useCan("write")) return null;
  return (
    <>
      <Button variant="primary" {...button} onClick={() => setOpen(true)}>
        <Plus />
        New flag
      </Button>
      {open && <FlagDialog snapshot={snapshot} stay={stay} onClose={() => setOpen(false)} />}
    </>
  );
}
