"use client";

import { ChevronRight } from "lucide-react";
import { type ReactNode, useState } from "react";

interface FoldProps {
  title: string;
  /** What it holds, in a few words, while it is closed. */
  summary?: string;
  startsOpen?: boolean;
  /** A field in it is wrong, which opens it. */
  invalid?: boolean;
  children: ReactNode;
}

/** A part of a form that most people can leave closed. */
export function Fold({ title, summary, startsOpen = false, invalid, children }: FoldProps): ReactNode {
  const [open, setOpen] = useState(startsOpen);
  if (invalid && !open) setOpen(true);
  return (
    <details
      open={open}
      className="group border-t"
      // The browser can only point at a field that it refuses once that is in sight.
      onInvalidCapture={(event) => {
        event.currentTarget.open = true;
        setOpen(true);
      }}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary className="flex h-10 cursor-pointer items-center gap-2 rounded-md">
        <ChevronRight className="size-3.5 shrink-0 text-muted group-open:rotate-90" />
        <span className="shrink-0 font-medium">{title}</span>
        <span className="ml-auto truncate text-xs text-muted group-open:hidden">{summary}</span>
      </summary>
      <div className="grid gap-4 pt-1 pb-4 sm:grid-cols-2">{children}</div>
    </details>
  );
}
