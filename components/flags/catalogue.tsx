"use client";

import { SearchX } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { counted } from "@/components/draft/wording";
import { useCurrentUser } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import type { Snapshot } from "@/lib/engine/model/types";
import { type DraftMark, draftMarks } from "./draft-marks";
import { FilterBar } from "./filter-bar";
import { flagMatcher, groupByCategory, shownFlags } from "./filters";
import { FlagList } from "./flag-list";
import { PackSwitches } from "./pack-switches";
import { useFilters } from "./use-filters";

const NO_MARKS: ReadonlyMap<string, DraftMark> = new Map();

export function Catalogue({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const draft = useDraft(snapshot);
  const { teams } = useCurrentUser();
  const controls = useFilters();
  // A keystroke is shown first; the list follows and gives way to the next one.
  const filters = useDeferredValue(controls.filters);
  const unsaved = filters.unsaved ? draftMarks(draft.plan) : NO_MARKS;
  const flags = useMemo(() => shownFlags(snapshot), [snapshot]);
  const matching = useMemo(
    () => flags.filter(flagMatcher(snapshot, filters, unsaved, teams)),
    [snapshot, flags, filters, unsaved, teams],
  );
  const groups = useMemo(() => groupByCategory(snapshot, matching), [snapshot, matching]);

  return (
    <>
      <FilterBar flags={flags} controls={controls} />
      {!filters.archived && <PackSwitches snapshot={snapshot} draft={draft} />}
      <p aria-live="polite" className="sr-only">
        {counted(matching.length, "flag")}
      </p>
      {groups.length > 0 ? (
        <FlagList snapshot={snapshot} draft={draft} groups={groups} />
      ) : (
        <Card>
          {controls.active ? (
            <EmptyState
              icon={<SearchX />}
              title="No flags match"
              description="Try other words, or fewer filters."
              action={<Button onClick={controls.clear}>Clear filters</Button>}
            />
          ) : (
            <EmptyState
              icon={<SearchX />}
              title="No feature flags configured"
              description="Every flag is archived. Restore one, or create a new one."
              action={<Button onClick={() => controls.set("archived", "true")}>Show archived flags</Button>}
            />
          )}
        </Card>
      )}
    </>
  );
}
