"use client";

import { SearchX } from "lucide-react";
import { type ReactNode, useDeferredValue, useMemo, useState } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { useCurrentUser } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { errorMessage } from "@/components/ui/error-message";
import type { Snapshot } from "@/lib/engine/model/types";
import { type DraftMark, draftMarks } from "./draft-marks";
import { FilterBar } from "./filter-bar";
import { flagMatcher, groupByCategory, shownFlags } from "./filters";
import { FlagList } from "./flag-list";
import { ListHeader } from "./list-header";
import { PackSwitches } from "./pack-switches";
import { sortFlags } from "./sort-flags";
import { useColumns } from "./use-columns";
import { useDisplay } from "./use-display";
import { useFilters } from "./use-filters";
import { useSelection } from "./use-selection";

const NO_MARKS: ReadonlyMap<string, DraftMark> = new Map();

export function Catalogue({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const draft = useDraft(snapshot);
  const { teams } = useCurrentUser();
  const controls = useFilters();
  // A keystroke is shown first; the list follows and gives way to the next one.
  const filters = useDeferredValue(controls.filters);
  const unsaved = filters.unsaved ? draftMarks(draft.plan) : NO_MARKS;
  const display = useDisplay();
  const { sort } = display;
  const { columns, error } = useColumns(snapshot, display.allEnvironments);
  const [packsOnPhone, setPacksOnPhone] = useState(false);
  const flags = useMemo(() => sortFlags(snapshot, shownFlags(snapshot), sort), [snapshot, sort]);
  const matching = useMemo(
    () => flags.filter(flagMatcher(snapshot, filters, unsaved, teams)),
    [snapshot, flags, filters, unsaved, teams],
  );
  const groups = useMemo(
    () => (sort === "category" ? groupByCategory(snapshot, matching) : [{ flags: matching }]),
    [snapshot, matching, sort],
  );
  const selection = useSelection(useMemo(() => groups.flatMap((group) => group.flags), [groups]));
  // A pack's switch acts in one environment, which columns would leave unsaid.
  const hasPacks = snapshot.packs.size > 0 && !filters.archived && columns.length === 0;

  return (
    <>
      <FilterBar flags={flags} environment={snapshot.environment} controls={controls} display={display} />
      {hasPacks && (
        <div className={packsOnPhone ? undefined : "max-sm:hidden"}>
          <PackSwitches snapshot={snapshot} draft={draft} />
        </div>
      )}
      {Boolean(error) && (
        <Callout tone="warning" title="Some environments could not be read" className="mb-3">
          {errorMessage(error)}
        </Callout>
      )}
      <div className="overflow-clip rounded-lg border">
        <ListHeader snapshot={snapshot} count={matching.length} columns={columns} selection={selection}>
          {hasPacks && (
            <Button
              variant="ghost"
              size="sm"
              className="ml-auto sm:hidden"
              aria-expanded={packsOnPhone}
              onClick={() => setPacksOnPhone(!packsOnPhone)}
            >
              {packsOnPhone ? "Hide packs" : "Show packs"}
            </Button>
          )}
        </ListHeader>
        {matching.length > 0 ? (
          <FlagList
            snapshot={snapshot}
            draft={draft}
            groups={groups}
            sort={sort}
            columns={columns}
            selection={selection}
          />
        ) : controls.active ? (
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
      </div>
    </>
  );
}
