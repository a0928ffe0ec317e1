"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import type { ReactNode } from "react";
import { fetchHistory, type HistoryFilter } from "@/app/actions/history";
import { FLAG_DATA } from "@/components/data/query-keys";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { ShowOlder } from "@/components/ui/show-older";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { HistoryRow } from "./history-row";

export function HistoryList({ filter }: { filter: HistoryFilter }): ReactNode {
  const query = useInfiniteQuery({
    queryKey: [FLAG_DATA, "history", filter],
    queryFn: async ({ pageParam }) => unwrap(await fetchHistory({ ...filter, before: pageParam })),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
  });
  const failure = query.error && <ErrorState error={query.error} onRetry={query.refetch} />;
  if (!query.data) return failure || <SkeletonRows />;
  const entries = query.data.pages.flatMap((page) => page.entries);
  const filtered = Object.values(filter).some(Boolean);
  return (
    <Card className="@container" aria-busy={query.isPlaceholderData}>
      {entries.length === 0 ? (
        <EmptyState
          icon={<History />}
          title={filtered ? "No changes match" : "Nothing has been saved yet"}
          description="Every save is recorded here: who, when, what and why."
        />
      ) : (
        <ol aria-label="Revisions" className="divide-y">
          {entries.map((entry) => (
            <HistoryRow key={entry.revision} entry={entry} ofOneFlag={Boolean(filter.flag)} />
          ))}
        </ol>
      )}
      {failure}
      <ShowOlder query={query} inCard />
    </Card>
  );
}
