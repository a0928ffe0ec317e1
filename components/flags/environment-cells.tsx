"use client";

import { type ReactNode, useId } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { useCanWriteIn } from "@/components/shell/current-user";
import { cn } from "@/components/ui/cn";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Skeleton } from "@/components/ui/skeleton";
import { Switch } from "@/components/ui/switch";
import { standingOf } from "@/lib/engine/evaluate/flag-standing";
import { labelOf } from "@/lib/engine/model/definition";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { nameReach } from "@/lib/engine/words/describe-limit";
import { servedValues } from "@/lib/engine/words/served-values";
import { draftMarks } from "./draft-marks";
import { flagNotes, NOTE_CLASS } from "./flag-notes";
import type { Column } from "./use-columns";

/** More than these, like any number in a narrow window, wrap below the flag's name and carry their own. */
const MAX_SIDE_BY_SIDE = 5;
const COLUMNS_CLASS = "xl:w-2/3 xl:shrink-0 xl:auto-cols-fr xl:grid-flow-col xl:grid-cols-none";

export function EnvironmentHeadings({ columns }: { columns: readonly Column[] }): ReactNode {
  if (columns.length === 0 || columns.length > MAX_SIDE_BY_SIDE) return null;
  return (
    <div aria-hidden className={cn("ml-auto hidden gap-x-1 text-xs font-medium xl:grid", COLUMNS_CLASS)}>
      {columns.map(({ name }) => (
        <div key={name} className="flex min-w-0 px-1.5">
          <EnvironmentName name={name} />
        </div>
      ))}
    </div>
  );
}

interface EnvironmentCellsProps {
  flag: Flag;
  columns: readonly Column[];
  /** The flag's name. */
  children: ReactNode;
}

export function EnvironmentCells({ flag, columns, children }: EnvironmentCellsProps): ReactNode {
  const sideBySide = columns.length <= MAX_SIDE_BY_SIDE;
  return (
    <div className={cn("flex min-w-0 flex-1 flex-col gap-x-3", sideBySide && "xl:flex-row xl:items-center")}>
      <div className="min-w-0 flex-1">{children}</div>
      <div className={cn("grid grid-cols-2 gap-1 text-xs sm:grid-cols-4", sideBySide && COLUMNS_CLASS)}>
        {columns.map(({ name, snapshot }) => (
          <div key={name} data-environment={name} className="grid min-w-0 grid-cols-1 content-center">
            <div className={cn("flex px-1.5 pt-1.5 text-muted", sideBySide && "xl:hidden")}>
              <EnvironmentName name={name} />
            </div>
            {snapshot?.flags.has(flag.key) ? (
              <Cell snapshot={snapshot} flag={flag} />
            ) : (
              <Skeleton className="m-1.5 h-5 w-9" />
            )}
          </div>
        ))}
      </div>
    </div>
  );
}

function Cell({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const reachId = useId();
  const draft = useDraft(snapshot);
  const canWrite = useCanWriteIn(snapshot.environment);
  const next = draft.plan.next.flags.has(flag.key) ? draft.plan.next : snapshot;
  const standing = standingOf(next, flag);
  const mark = draftMarks(draft.plan).get(flag.key);
  const notes = flagNotes(flag, draft);
  const value = servedValues(next, flag);
  const reach = `${standing.heldOff ? "Off" : nameReach(standing)}${value ? ` · ${value}` : ""}`;
  const [note] = notes;
  return (
    <div className={cn("flex min-h-9 items-center gap-2 rounded-md px-1.5", mark && "bg-accent-soft/45")}>
      <Switch
        label={`${labelOf(flag)} in ${snapshot.environment}`}
        aria-describedby={reachId}
        className="scroll-my-32"
        checked={standing.enabled && !flag.archived}
        heldOff={standing.heldOff}
        disabled={!canWrite || flag.archived || stateOf(snapshot, flag.key).source === "remote"}
        onCheckedChange={(enabled) => draft.setFlag(flag.key, enabled)}
      />
      <div id={reachId} title={[reach, ...notes.map(({ text }) => text)].join("\n")} className="min-w-0">
        <p className="line-clamp-2 wrap-anywhere">
          {reach}
          {mark && <span className="font-medium text-accent-ink"> · {mark}</span>}
        </p>
        {note && (
          <p
            className={cn(
              "text-2xs wrap-anywhere",
              note.tone === "plain" ? "text-muted" : NOTE_CLASS[note.tone],
            )}
          >
            {note.text.replace(/^Off because/, "because")}
          </p>
        )}
      </div>
    </div>
  );
}
