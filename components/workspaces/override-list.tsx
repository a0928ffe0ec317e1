"use client";

import { FlagOff } from "lucide-react";
import type { ReactNode } from "react";
import type { WorkspaceFlag } from "@/app/actions/workspaces";
import { useCan } from "@/components/shell/current-user";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager, pageOf } from "@/components/ui/pager";
import { SearchInput } from "@/components/ui/search-input";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { useUrlParam } from "@/components/ui/use-url-param";
import { COLUMNS, OverrideRow } from "./override-row";

const PAGE_SIZE = 50;
const VIEWS = [
  { value: "all", label: "All" },
  { value: "overridden", label: "Overridden" },
];

interface OverrideListProps {
  flags: readonly WorkspaceFlag[];
  /** These three are asked only for the rows on screen. */
  saved?: (flag: WorkspaceFlag) => WorkspaceFlag;
  drafted: (flag: WorkspaceFlag) => WorkspaceFlag;
  refusalOf: (flag: string) => string | undefined;
  onChange: (flag: string, enabled: boolean | null) => void;
}

export function OverrideList({ flags, saved, drafted, refusalOf, onChange }: OverrideListProps): ReactNode {
  const [search, setSearch] = useUrlParam("q");
  const [view, setView] = useUrlParam("show", "all");
  const [asked, setPage] = useUrlParam("page", "1");
  const onPlatform = useCan("read");
  const needle = search.trim().toLowerCase();
  const found = flags.filter(
    ({ name, label, override }) =>
      (view !== "overridden" || override !== null) && `${name}\n${label}`.toLowerCase().includes(needle),
  );
  const page = pageOf(asked, PAGE_SIZE, found.length);

  if (flags.length === 0)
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
      <div className="mb-3 flex items-center gap-2">
        <SearchInput
          label="Search flags"
          value={search}
          onChange={(text) => {
            setSearch(text);
            setPage(null);
          }}
          className="flex-1 sm:max-w-xs"
        />
        <SegmentedControl
          label="Show"
          value={view}
          options={VIEWS}
          onChange={(chosen) => {
            setView(chosen);
            setPage(null);
          }}
        />
      </div>
      <fieldset aria-label="Flags" className="min-w-0 overflow-hidden rounded-lg border bg-surface">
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
        <ul className="divide-y">
          {found.slice(page.start, page.end).map((flag) => (
            <OverrideRow
              key={flag.name}
              saved={saved?.(flag) ?? flag}
              shown={drafted(flag)}
              refusal={refusalOf(flag.name)}
              onChange={(enabled) => onChange(flag.name, enabled)}
            />
          ))}
        </ul>
      </fieldset>
      <Pager label="Pages of flags" {...page} onChange={(next) => setPage(String(next))} />
    </div>
  );
}
