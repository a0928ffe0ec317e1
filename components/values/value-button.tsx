"use client";

import { Pencil } from "lucide-react";
import { type ReactNode, useState } from "react";
import { useCanWriteIn } from "@/components/shell/current-user";
import { cn } from "@/components/ui/cn";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { ValueDialog } from "./value-dialog";

const CHIP = "inline-flex h-6 min-w-0 max-w-48 items-center gap-1.5 rounded border bg-raised px-1.5 text-xs";

export function ValueChip({ text }: { text: string }): ReactNode {
  return (
    <span title={text} className={CHIP}>
      <code className="truncate">{text}</code>
    </span>
  );
}

interface ValueButtonProps {
  snapshot: Snapshot;
  flag: Flag;
  text: string;
}

/** Shows a value and, for those who may write, opens the environment's for editing. */
export function ValueButton({ snapshot, flag, text }: ValueButtonProps): ReactNode {
  const editable = useCanWriteIn(snapshot.environment) && !flag.archived;
  const [open, setOpen] = useState(false);
  if (!editable) return <ValueChip text={text} />;
  return (
    <>
      <button
        type="button"
        title={text}
        aria-label={`Edit the value of ${labelOf(flag)}: ${text}`}
        className={cn(CHIP, "shrink-0 border-line-strong hover:bg-subtle")}
        onClick={() => setOpen(true)}
      >
        <code className="truncate">{text}</code>
        <Pencil className="size-3 text-muted" />
      </button>
      {open && <ValueDialog snapshot={snapshot} flag={flag} onClose={() => setOpen(false)} />}
    </>
  );
}
