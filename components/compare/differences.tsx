"use client";

import { CircleCheck, SearchX } from "lucide-react";
import { type ReactNode, useMemo } from "react";
import { flagLabel } from "@/components/draft/wording";
import { useCanWriteIn } from "@/components/shell/current-user";
import { ViewerHere } from "@/components/shell/viewer-here";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { EmptyState } from "@/components/ui/empty-state";
import { EnvironmentName } from "@/components/ui/environment-name";
import { Pager, pageOf } from "@/components/ui/pager";
import { SearchInput } from "@/components/ui/search-input";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { useUrlParam } from "@/components/ui/use-url-param";
import type { Snapshot } from "@/lib/engine/model/types";
import { compareEnvironments } from "@/lib/engine/plan/promote/compare-environments";
import { COLUMNS, ComparisonRow } from "./comparison-row";
import { PromoteBar } from "./promote-bar";
import { usePromotion } from "./use-promotion";

const PAGE_SIZE = 50;

export function Differences({ from, to }: { from: Snapshot; to: Snapshot }): ReactNode {
  const canWrite = useCanWriteIn(to.environment);
  const [search, setSearch] = useUrlParam("search");
  const [show, setShow] = useUrlParam("show", "differences");
  const [askedPage, setPage] = useUrlParam("page", "1");
  const rows = useMemo(() => compareEnvironments(from, to), [from, to]);
  const promotion = usePromotion(from, to, rows);
  const different = rows.filter(({ differences }) => differences.length > 0);
  const text = search.trim().toLowerCase();
  const shown = (show === "all" ? rows : different).filter(({ flag }) =>
    `${flag} ${flagLabel(to, flag)}`.toLowerCase().includes(text),
  );
  const page = pageOf(askedPage, PAGE_SIZE, shown.length);
  const fromStart = (set: (value: string) => void) => (value: string) => {
    set(value);
    setPage(null);
  };
  const options = [
    { value: "differences", label: `Different (${different.length.toLocaleString("en")})` },
    { value: "all", label: `All (${rows.length.toLocaleString("en")})` },
  ];

  return (
    <>
      <div className="mb-1 flex flex-wrap items-center gap-3">
        <SearchInput
          label="Search flags"
          className="grow sm:max-w-xs"
          value={search}
          onChange={fromStart(setSearch)}
        />
        <SegmentedControl label="Show" value={show} onChange={fromStart(setShow)} options={options} />
        <ViewerHere environment={to.environment} />
      </div>
      {canWrite && different.length > 0 && <PromoteBar to={to} shown={shown} promotion={promotion} />}
      {shown.length > 0 ? (
        <Card className="mt-2 overflow-hidden wrap-anywhere">
          <div
            aria-hidden
            className={cn(COLUMNS, "border-b bg-canvas px-4 py-2 text-xs font-medium text-muted")}
          >
            <span className="max-md:hidden">Flag</span>
            <span className="max-md:hidden" />
            <EnvironmentName name={from.environment} />
            <EnvironmentName name={to.environment} />
          </div>
          <ul aria-label="Flags" className="divide-y">
            {shown.slice(page.start, page.end).map((row) => (
              <ComparisonRow key={row.flag} {...{ row, from, to, promotion, canWrite }} />
            ))}
          </ul>
        </Card>
      ) : text ? (
        <EmptyState icon={<SearchX />} title="No flags to show" description="None matches the search." />
      ) : (
        <EmptyState
          icon={<CircleCheck />}
          title="No differences"
          description={`Every switch, value, rule and variant in ${to.environment} is as in ${from.environment}. Workspace overrides are not compared.`}
        />
      )}
      <Pager label="Pages of flags" {...page} onChange={(next) => setPage(String(next))} />
    </>
  );
}
