"use client";

import { useIsMutating } from "@tanstack/react-query";
import { FlagOff } from "lucide-react";
import type { ReactNode } from "react";
import type { WorkspaceView } from "@/app/actions/workspaces";
import { LongList } from "@/components/review/long-list";
import { useCan } from "@/components/shell/current-user";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/empty-state";
import { SearchInput } from "@/components/ui/search-input";
import { useUrlParam } from "@/components/ui/use-url-param";
import { OverrideBar } from "./override-bar";
import { COLUMNS, OverrideRow } from "./override-row";
import { useOverrideDraft } from "./use-override-draft";

export function Overrides({ view }: { view: WorkspaceView }): ReactNode {
  const draft = useOverrideDraft(view);
  const [search, setSearch] = useUrlParam("q");
  const onPlatform = useCan("read");
  const saving = useIsMutating() > 0;
  const pending = new Map(draft.batch.overrides.map(({ flag, enabled }) => [flag, enabled]));
  const { flags = [], effects = [] } = draft.preview.data ?? {};
  const previewed = new Map([...flags, ...effects].map((flag) => [flag.name, flag]));
  const needle = search.trim().toLowerCase();
  const found = view.flags.filter(({ name, label }) => `${name}\n${label}`.toLowerCase().includes(needle));

  if (view.flags.length === 0)
    return (
      <Card>
        <EmptyState
          icon={<FlagOff />}
          title="No flags to set here"
          description={
            onPlatform
              ? "A flag appears here once it carries the workspace tag."
              : "The platform has not opened any flag to workspaces yet."
          }
        />
      </Card>
    );
  return (
    <div>
      <SearchInput label="Search flags" value={search} onChange={setSearch} className="mb-3 sm:max-w-xs" />
      <fieldset
        disabled={saving}
        aria-label="Flags"
        className="min-w-0 overflow-hidden rounded-lg border bg-surface"
      >
        <div
          aria-hidden="true"
          className={cn(
            "hidden h-9 items-center border-b bg-canvas text-xs font-medium text-muted md:grid",
            COLUMNS,
          )}
        >
          <span>Flag</span>
          <span>Platform</span>
          <span>Override</span>
          <span>Result</span>
        </div>
        {found.length === 0 && <p className="px-4 py-6 text-center text-muted">No flag matches.</p>}
        <LongList items={found} className="divide-y">
          {(flag) => (
            <OverrideRow
              key={flag.name}
              saved={flag}
              shown={previewed.get(flag.name) ?? flag}
              override={pending.has(flag.name) ? (pending.get(flag.name) ?? null) : flag.override}
              onChange={(enabled) => draft.set(flag, enabled)}
            />
          )}
        </LongList>
      </fieldset>
      <OverrideBar draft={draft} />
    </div>
  );
}
