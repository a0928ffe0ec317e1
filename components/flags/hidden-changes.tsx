"use client";

import { EyeOff } from "lucide-react";
import type { ReactNode } from "react";
import type { PlannedDraft } from "@/components/draft/plan-draft";
import { counted } from "@/components/draft/wording";
import { useCurrentUser } from "@/components/shell/current-user";
import { isListed } from "@/lib/engine/model/definition";
import type { Snapshot } from "@/lib/engine/model/types";
import { draftMarks } from "./draft-marks";
import { flagMatcher } from "./filters";
import { useFilters } from "./use-filters";

export function HiddenChanges({ snapshot, draft }: { snapshot: Snapshot; draft: PlannedDraft }): ReactNode {
  const { filters, active, set, clear } = useFilters();
  const { teams } = useCurrentUser();
  if (!active) return null;
  const marks = draftMarks(draft.plan);
  const matches = flagMatcher(snapshot, filters, marks, teams);
  const hidden = [...marks.keys()].filter((key) => {
    const flag = snapshot.flags.get(key);
    return flag && isListed(flag, snapshot.hosted) && !matches(flag);
  });
  if (hidden.length === 0) return null;

  function showDraft(): void {
    clear();
    set("unsaved", "true");
  }
  return (
    <p className="flex flex-wrap items-center gap-x-1.5 text-xs text-warning">
      <EyeOff className="size-3.5" />
      Your filters hide {counted(hidden.length, "changed flag")}.
      <button type="button" className="link" onClick={showDraft}>
        Show all changes
      </button>
    </p>
  );
}
