"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { History } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { fetchHistory, type HistoryEntry, type HistoryFilter } from "@/app/actions/history";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { counted } from "@/components/draft/wording";
import { EffectsTree } from "@/components/review/effects-tree";
import type { LabelOf } from "@/components/review/reviewed";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { EntryAuthor } from "./entry-author";
import { EntryChanges, EntryComment } from "./entry-changes";
import { EntryProvenance } from "./entry-provenance";

function Entry({ entry, labelOf }: { entry: HistoryEntry; labelOf: LabelOf }): ReactNode {
  const unlisted = [
    entry.total > entry.changes.length && counted(entry.total - entry.changes.length, "more change"),
    entry.effectsTotal > entry.effects.length &&
      counted(entry.effectsTotal - entry.effects.length, "more effect"),
  ].filter(Boolean);
  const href = `/history/${entry.revision}`;
  return (
    <li className="grid gap-x-6 gap-y-2 px-4 py-3 @2xl:grid-cols-[14rem_1fr]">
      <div className="min-w-0">
        <EntryAuthor entry={entry} />
        <p className="pl-6 text-xs text-muted">
          <RelativeTime date={entry.at} /> ·{" "}
          <Link prefetch={false} href={href} className="link">
            Revision {entry.revision}
          </Link>
        </p>
      </div>
      <div className="min-w-0">
        <EntryProvenance entry={entry} />
        <EntryComment comment={entry.comment} />
        <EntryChanges revision={entry.revision} changes={entry.changes} />
        {entry.effects.length > 0 && (
          <div className="mt-2">
            <EffectsTree effects={entry.effects} labelOf={labelOf} partial />
          </div>
        )}
        {unlisted.length > 0 && (
          <Link prefetch={false} href={href} className="link mt-1.5 inline-block text-xs">
            {unlisted.join(" and ")}
          </Link>
        )}
      </div>
    </li>
  );
}

export function HistoryList({ filter }: { filter: HistoryFilter }): ReactNode {
  const query = useInfiniteQuery({
    queryKey: [FLAG_DATA, "history", filter],
    queryFn: async ({ pageParam }) => unwrap(await fetchHistory({ ...filter, before: pageParam })),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
  });
  const labelOf = useFlagLabels();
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
            <Entry key={entry.revision} entry={entry} labelOf={labelOf} />
          ))}
        </ol>
      )}
      {failure}
      {query.hasNextPage && (
        <div className="border-t p-2 text-center">
          <Button variant="ghost" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
            Show older
          </Button>
        </div>
      )}
    </Card>
  );
}
