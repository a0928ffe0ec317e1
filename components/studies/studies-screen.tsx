"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { TrendingUp } from "lucide-react";
import type { ReactNode } from "react";
import { fetchExperiments } from "@/app/actions/experiments";
import { fetchRollouts } from "@/app/actions/rollouts";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { ROLLOUTS_REFRESH_MS } from "@/components/rollouts/use-rollouts";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { ShowOlder } from "@/components/ui/show-older";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Tabs } from "@/components/ui/tabs";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import { StudyItem, type StudySummary } from "./study-item";

const VIEWS = [
  { value: "all", label: "All" },
  { value: "open", label: "In progress" },
] as const;

/** Both kinds draw their ids from one sequence, so their pages merge down to where the shorter one stops. */
async function fetchStudies(query: {
  view: "all" | "open";
  before?: number;
}): Promise<{ data: StudySummary[]; next: number }> {
  const pages = [unwrap(await fetchRollouts(query)), unwrap(await fetchExperiments(query))];
  const next = Math.max(...pages.map((page) => page.next ?? 0));
  const data = pages.flatMap((page): StudySummary[] => page.data).filter(({ id }) => id >= next);
  return { data: data.sort((one, other) => other.id - one.id), next };
}

export function StudiesScreen(): ReactNode {
  const [asked, choose] = useUrlParam("view");
  const view = asked === "open" ? asked : "all";
  const labelOf = useFlagLabels();
  const query = useInfiniteQuery({
    queryKey: [FLAG_DATA, "studies", view],
    queryFn: ({ pageParam }) => fetchStudies({ view, before: pageParam }),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next || undefined,
    refetchInterval: ROLLOUTS_REFRESH_MS,
  });
  const studies = query.data?.pages.flatMap((page) => page.data);
  return (
    <>
      <PageHeader title="Rollouts and experiments" />
      <Tabs label="Rollouts and experiments" value={view} onChange={choose} options={VIEWS}>
        {query.isPending && <SkeletonRows />}
        {query.error && <ErrorState error={query.error} onRetry={query.refetch} />}
        {studies?.length === 0 && (
          <EmptyState
            icon={<TrendingUp />}
            title={view === "open" ? "Nothing is in progress" : "No rollouts or experiments yet"}
            description="A rollout raises a flag in stages, and takes it back if a metric gets worse. An experiment compares a flag's variants. Both start on the flag's page."
            action={<ButtonLink href="/flags">Choose a flag</ButtonLink>}
          />
        )}
        {studies && studies.length > 0 && (
          <ItemList label="Rollouts and experiments">
            {studies.map((study) => (
              <StudyItem key={study.id} study={study} label={labelOf(study.flag)} />
            ))}
          </ItemList>
        )}
        <ShowOlder query={query} />
      </Tabs>
    </>
  );
}
