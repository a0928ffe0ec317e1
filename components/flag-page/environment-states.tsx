"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { fetchFlagStandings } from "@/app/actions/flag-page";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useDraftedEnvironments } from "@/components/draft/use-drafted-environments";
import { Card } from "@/components/ui/card";
import { ErrorState } from "@/components/ui/error-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { FlagSummary } from "@/lib/engine/words/flag-summary";
import { EnvironmentRow } from "./environment-row";
import { LastChange } from "./last-change";

export function useStandings(flag: string): UseQueryResult<FlagSummary[]> {
  return useQuery({
    queryKey: [FLAG_DATA, "standings", flag],
    queryFn: async () => unwrap(await fetchFlagStandings(flag)),
  });
}

export function EnvironmentStates({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const drafted = useDraftedEnvironments(snapshot);
  const { data, error, refetch } = useStandings(flag.key);
  if (!data)
    return error ? (
      <ErrorState error={error} onRetry={refetch} />
    ) : (
      <SkeletonRows rows={snapshot.environments.size} />
    );
  return (
    <section aria-label="Environments">
      <Card className="overflow-hidden">
        <ul className="divide-y">
          {data.map((saved) => (
            <EnvironmentRow
              key={saved.environment}
              snapshot={snapshot}
              flag={flag}
              saved={saved}
              hasDraft={drafted.includes(saved.environment)}
            />
          ))}
        </ul>
        <LastChange flag={flag.key} />
      </Card>
    </section>
  );
}
