"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fetchRevision } from "@/app/actions/history";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { PlanSection } from "@/components/review/plan-section";
import { useCan } from "@/components/shell/current-user";
import { BackLink } from "@/components/ui/back-link";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ErrorState } from "@/components/ui/error-state";
import { PageHeader } from "@/components/ui/page-header";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useTabTitle } from "@/components/ui/use-tab-title";
import { describeMainChange } from "@/lib/engine/words/describe-change";
import { titleOf } from "@/lib/engine/words/describe-title";
import { EntryAuthor } from "./entry-author";
import { EntryChanges, EntryComment } from "./entry-changes";
import { EntryProvenance } from "./entry-provenance";
import { RevertDialog } from "./revert-dialog";
import { RevisionEffects } from "./revision-effects";

export function RevisionScreen({ revision }: { revision: number }): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ["revision", revision],
    queryFn: async ({ pageParam }) => unwrap(await fetchRevision({ revision, after: pageParam })),
    initialPageParam: 0,
    getNextPageParam: (page) => page.next,
    staleTime: Number.POSITIVE_INFINITY,
  });
  const pages = query.data?.pages ?? [];
  const [entry] = pages;
  const labelOf = useFlagLabels();
  const main = describeMainChange(entry?.changes.map(({ change }) => change) ?? [], {
    tense: "done",
    labelOf,
  });
  const title = entry && titleOf(entry.comment, main, entry.total);
  useTabTitle(title && `${title} · Revision ${revision}`);
  const canWrite = useCan("write");
  const [reverting, setReverting] = useState(false);
  return (
    <>
      <BackLink href="/history">History</BackLink>
      <PageHeader
        title={title || `Revision ${revision}`}
        actions={
          entry &&
          canWrite && (
            <Button onClick={() => setReverting(true)}>
              <Undo2 />
              Revert
            </Button>
          )
        }
      />
      {reverting && <RevertDialog revision={revision} onClose={() => setReverting(false)} />}
      {query.isPending && <SkeletonRows />}
      {entry && (
        <Card>
          <div className="flex flex-wrap gap-x-4 gap-y-1 border-b px-4 py-3 text-muted">
            <h2>Revision {revision}</h2>
            <EntryAuthor entry={entry} />
            <time dateTime={entry.at}>
              {new Date(entry.at).toLocaleString(undefined, { dateStyle: "medium", timeStyle: "long" })}
            </time>
            <span className="sm:ml-auto">
              {entry.total === 1 ? "1 change" : `${entry.total.toLocaleString("en")} changes`}
            </span>
          </div>
          <div className="p-4">
            <EntryProvenance entry={entry} />
            {entry.comment.trim() !== title && <EntryComment comment={entry.comment} />}
            <div className="flex flex-col gap-4">
              <RevisionEffects entry={entry} />
              <PlanSection title="Stored changes">
                <EntryChanges revision={revision} changes={pages.flatMap((page) => page.changes)} />
              </PlanSection>
            </div>
            {query.hasNextPage && (
              <Button
                className="mt-3"
                loading={query.isFetchingNextPage}
                onClick={() => query.fetchNextPage()}
              >
                Show more
              </Button>
            )}
          </div>
        </Card>
      )}
      {query.error && <ErrorState error={query.error} onRetry={query.refetch} />}
    </>
  );
}
