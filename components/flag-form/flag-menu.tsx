"use client";

import { Archive, ArchiveRestore, Copy, Ellipsis, Pencil, Trash2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCan } from "@/components/shell/current-user";
import { IconButton } from "@/components/ui/icon-button";
import { Menu, MenuItem, MenuSeparator } from "@/components/ui/menu";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { CloneFlag } from "./clone-flag";
import { FlagDialog } from "./flag-dialog";
import { LifecycleDialog, type LifecycleStep } from "./lifecycle-dialog";

interface FlagMenuProps {
  /** The saved one, not a draft's. */
  snapshot: Snapshot;
  flag: Flag;
  onDeleted?: () => void;
}

/** Mounts a dialog only while it is open, so a long list pays for little more than the buttons. */
export function FlagMenu({ snapshot, flag, onDeleted }: FlagMenuProps): ReactNode {
  const [open, setOpen] = useState<LifecycleStep | "Edit" | "Clone" | null>(null);
  if (!useCan("write")) return null;
  const dialog = { snapshot, flag, onClose: () => setOpen(null) };
  const shelve = flag.archived ? "Restore" : "Archive";
  return (
    <>
      <Menu
        trigger={
          <IconButton label={`Actions for ${labelOf(flag)}`} size="sm">
            <Ellipsis />
          </IconButton>
        }
      >
        <MenuItem onSelect={() => setOpen("Edit")}>
          <Pencil />
          Edit
        </MenuItem>
        <MenuItem onSelect={() => setOpen("Clone")}>
          <Copy />
          Clone
        </MenuItem>
        <MenuItem onSelect={() => setOpen(shelve)}>
          {flag.archived ? <ArchiveRestore /> : <Archive />}
          {shelve}
        </MenuItem>
        <MenuSeparator />
        <MenuItem tone="danger" onSelect={() => setOpen("Delete")}>
          <Trash2 />
          Delete
        </MenuItem>
      </Menu>
      {open === "Edit" && <FlagDialog {...dialog} />}
      {open === "Clone" && <CloneFlag {...dialog} />}
      {open && open !== "Edit" && open !== "Clone" && (
        <LifecycleDialog {...dialog} step={open} onSaved={open === "Delete" ? onDeleted : undefined} />
      )}
    </>
  );
}
