import type { ReactNode } from "react";
import { FlagMenu } from "@/components/flag-form/flag-menu";
import { cn } from "@/components/ui/cn";
import { labelOf } from "@/lib/engine/model/definition";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { SelectBox } from "./select-box";
import type { Selection } from "./use-selection";

export interface RowFrameProps {
  snapshot: Snapshot;
  flag: Flag;
  selected: boolean;
  /** Absent for those who may not write. */
  onSelect?: Selection["choose"];
}

export function RowFrame({
  snapshot,
  flag,
  selected,
  onSelect,
  marked,
  children,
}: RowFrameProps & { marked?: boolean; children: ReactNode }): ReactNode {
  return (
    <div
      data-flag={flag.key}
      className={cn(
        "flex min-h-12 items-start gap-3 border-t py-2 pr-1.5 pl-3 md:items-center md:py-1",
        marked
          ? "bg-accent-soft/45 shadow-[inset_2px_0_0_var(--color-accent)]"
          : selected
            ? "bg-canvas"
            : "hover:bg-canvas",
      )}
    >
      {onSelect && (
        <SelectBox
          label={`Select ${labelOf(flag)}`}
          checked={selected}
          onChange={(checked, shift) => onSelect(flag.key, checked, shift)}
        />
      )}
      {children}
      <FlagMenu snapshot={snapshot} flag={flag} />
    </div>
  );
}
