"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { type ReactNode, useMemo } from "react";
import { fetchRevision, type HistoryEntry } from "@/app/actions/history";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { EffectsTree } from "@/components/review/effects-tree";
import { PlanSection } from "@/components/review/plan-section";
import { Button } from "@/components/ui/button";
import { ErrorState } from "@/components/ui/error-state";
import { unwrap } from "@/components/ui/unwrap";

/** `entry` brings the first page. */
export function RevisionEffects({ entry }: { entry: HistoryEntry }): ReactNode {
  const { revision, effectsTotal } = entry;
  const labelOf = useFlagLabels();
  const query = useInfiniteQuery({
    queryKey: ["revision-effects", revision],
    queryFn: async ({ pageParam }) =>
      unwrap(await fetchRevision({ revision, effectsFrom: pageParam })).effects,
    initialData: { pages: [entry.effects], pageParams: [0] },
    initialPageParam: 0,
    getNextPageParam: (page, _pages, from) => (from + page.length < effectsTotal ? from + page.length : null),
    staleTime: Number.POSITIVE_INFINITY,
  });
  const effects = useMemo(() => query.data.pages.flat(), [query.data]);
  if (effectsTotal === 0) return null;
  return (
    <PlanSection title="Who got another answer">
      <EffectsTree effects={effects} labelOf={labelOf} tense="done" partial={query.hasNextPage} />
      {query.hasNextPage && (
        <Button className="mt-3" loading={query.isFetchingNextPage} onClick={() => query.fetchNextPage()}>
          Load more of {effectsTotal.toLocaleString("en")} effects
        </Button>
      )}
      {query.error && <ErrorState error={query.error} onRetry={query.fetchNextPage} />}
    </PlanSection>
  );
}
