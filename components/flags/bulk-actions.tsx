"use client";

import { type ReactNode, useState } from "react";
import { useTeamNames } from "@/components/teams/use-teams";
import { Button } from "@/components/ui/button";
import type { Snapshot } from "@/lib/engine/model/types";
import { BulkArchive } from "./bulk-archive";
import { BulkAssign, BulkTag } from "./bulk-edit";
import { BulkSwitch } from "./bulk-switch";
import type { Selection } from "./use-selection";

type Step = "Tag" | "Assign" | "Archive" | "Restore";

interface BulkActionsProps {
  snapshot: Snapshot;
  /** Of the environments in sight. */
  shown: readonly Snapshot[];
  selection: Selection;
}

export function BulkActions({ snapshot, shown, selection: { flags, clear } }: BulkActionsProps): ReactNode {
  const hasTeams = useTeamNames().length > 0;
  // The keys are held, since a save can take the flags out of the list while its dialog is open.
  const [open, setOpen] = useState<{ step: Step; keys: string[] }>();
  const archived = flags[0]?.archived;

  const button = (step: Step): ReactNode => (
    <Button size="sm" onClick={() => setOpen({ step, keys: flags.map(({ key }) => key) })}>
      {step}
    </Button>
  );
  function dialog({ step, keys }: { step: Step; keys: string[] }): ReactNode {
    const onClose = (): void => setOpen(undefined);
    const onDone = (): void => {
      onClose();
      clear();
    };
    const props = { snapshot, keys, onClose, onDone };
    if (step === "Tag") return <BulkTag {...props} />;
    return step === "Assign" ? <BulkAssign {...props} /> : <BulkArchive {...props} step={step} />;
  }
  return (
    <>
      {flags.length > 0 && (
        <fieldset aria-label="Selected flags" className="flex flex-wrap gap-1 max-sm:[&>button]:px-2">
          {!archived && <BulkSwitch snapshots={shown} flags={flags} />}
          {button("Tag")}
          {hasTeams && button("Assign")}
          {button(archived ? "Restore" : "Archive")}
        </fieldset>
      )}
      {open && dialog(open)}
    </>
  );
}
