"use client";

import { Handle, type Node, type NodeProps, Position, useReactFlow } from "@xyflow/react";
import Link from "next/link";
import type { FocusEvent, ReactNode } from "react";
import type { DraftStatus } from "@/components/flag-page/draft-status";
import { PendingIcon } from "@/components/flags/pending-links";
import type { Pending } from "@/components/flags/use-pending";
import { Badge } from "@/components/ui/badge";
import { cn } from "@/components/ui/cn";
import { Switch } from "@/components/ui/switch";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag } from "@/lib/engine/model/types";

export type FlagNodeType = Node<
  {
    flag: Flag;
    status: DraftStatus;
    value: string | undefined;
    pending: readonly Pending[];
    focused: boolean;
    onFocus: () => void;
    /** Absent when the flag cannot be flipped. */
    onFlip?: (enabled: boolean) => void;
  },
  "flag"
>;

export function FlagNode({
  id,
  data: { flag, status, value, pending, focused, onFocus, onFlip },
}: NodeProps<FlagNodeType>): ReactNode {
  const flow = useReactFlow();
  const [soonest] = pending;

  function followKeyboard({ target }: FocusEvent): void {
    const zoom = Math.max(flow.getZoom(), 1);
    if (target.matches(":focus-visible"))
      void flow.fitView({ nodes: [{ id }], minZoom: zoom, maxZoom: zoom });
  }

  return (
    <div
      className={cn(
        "pointer-events-auto flex size-full items-center gap-2 rounded-lg border px-2.5 shadow-xs",
        status.word === "Off" || status.heldOff ? "bg-canvas" : "bg-raised",
        status.mark ? "border-accent ring-1 ring-accent" : "border-line-strong",
        status.heldOff && "border-dashed border-warning",
        focused && "outline-2 outline-offset-2 outline-ink",
      )}
    >
      <Handle type="target" position={Position.Left} isConnectable={false} className="opacity-0" />
      <button
        type="button"
        className="min-w-0 flex-1 text-left"
        title={`${flag.key}${value ? ` = ${value}` : ""}\n${status.word} ${status.why ?? ""}`.trim()}
        onClick={onFocus}
        onFocus={followKeyboard}
      >
        <span className="block truncate font-medium">{labelOf(flag)}</span>{" "}
        <span className="flex items-center gap-1">
          <Badge tone={status.tone} className="h-4">
            {status.word}
          </Badge>{" "}
          <code className={cn("truncate text-xs", !value && "text-muted")}>
            {value ? `= ${value}` : labelOf(flag) !== flag.key && flag.key}
          </code>
        </span>
      </button>
      {soonest && (
        <Link
          href={soonest.href}
          prefetch={false}
          aria-label={soonest.text}
          title={pending.map(({ text }) => text).join("\n")}
          onFocus={followKeyboard}
          className="-mx-1 grid size-6 shrink-0 place-items-center rounded-full bg-accent-soft text-accent-ink"
        >
          <PendingIcon word={soonest.word} />
        </Link>
      )}
      {status.mark && (
        <Badge tone="accent" className="absolute -top-2 right-2 h-4">
          {status.mark}
        </Badge>
      )}
      <Switch
        label={labelOf(flag)}
        checked={status.enabled}
        heldOff={status.heldOff}
        disabled={!onFlip}
        onCheckedChange={onFlip}
        onFocus={followKeyboard}
      />
      <Handle type="source" position={Position.Right} isConnectable={false} className="opacity-0" />
    </div>
  );
}
