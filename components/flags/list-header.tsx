"use client";

import type { ReactNode } from "react";
import { counted } from "@/components/draft/wording";
import { useCan } from "@/components/shell/current-user";
import type { Snapshot } from "@/lib/engine/model/types";
import { BulkActions } from "./bulk-actions";
import { EnvironmentHeadings } from "./environment-cells";
import { SelectBox } from "./select-box";
import type { Column } from "./use-columns";
import type { Selection } from "./use-selection";

interface ListHeaderProps {
  snapshot: Snapshot;
  count: number;
  columns: readonly Column[];
  selection: Selection;
  children: ReactNode;
}

/** Stays in sight, and has room for the actions, so that selecting a row does not move it. */
export function ListHeader({ snapshot, count, columns, selection, children }: ListHeaderProps): ReactNode {
  const canWrite = useCan("write");
  const selected = selection.flags.length;
  const shown = columns.length > 0 ? columns.flatMap((column) => column.snapshot ?? []) : [snapshot];
  return (
    <div className="sticky top-(--topbar) z-5 flex min-h-10 items-center gap-3 border-b bg-surface pr-1.5 pl-3">
      {canWrite && count > 0 && (
        <SelectBox
          label={`Select all ${counted(count, "flag")}`}
          checked={selected === count || (selected > 0 && "some")}
          onChange={(checked) => (checked ? selection.chooseAll() : selection.clear())}
        />
      )}
      <div className="flex min-w-0 flex-1 items-center gap-x-2">
        <p aria-live="polite" className="shrink-0 text-xs text-muted tabular-nums">
          {selected > 0 ? selected.toLocaleString("en") : counted(count, "flag")}
          {selected > 0 && <span className="max-sm:sr-only"> selected</span>}
        </p>
        {canWrite && <BulkActions snapshot={snapshot} shown={shown} selection={selection} />}
        {selected === 0 && children}
        <EnvironmentHeadings columns={columns} />
      </div>
      {canWrite && <span className="w-7 max-xl:hidden" />}
    </div>
  );
}
