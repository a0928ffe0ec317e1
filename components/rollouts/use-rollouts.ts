"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { fetchRollout, fetchRollouts } from "@/app/actions/rollouts";
import { FLAG_DATA } from "@/components/data/query-keys";
import { unwrap } from "@/components/ui/unwrap";
import type { Rollout, RolloutSummary } from "@/lib/engine/model/rollouts";

/** A look, a hold and a pause make no revision, so no stream announces them. */
export const ROLLOUTS_REFRESH_MS = 3_000;

export function useRollout(id: number): UseQueryResult<Rollout> {
  return useQuery({
    queryKey: [FLAG_DATA, "rollout", id],
    queryFn: async () => unwrap(await fetchRollout(id)),
    refetchInterval: ({ state }) => state.data?.endedAt === null && ROLLOUTS_REFRESH_MS,
  });
}

export function useLastRollout(flag: string, environment: string): UseQueryResult<RolloutSummary | null> {
  return useQuery({
    queryKey: [FLAG_DATA, "last-rollout", environment, flag],
    queryFn: async () => unwrap(await fetchRollouts({ flag, environment })).data[0] ?? null,
    refetchInterval: ({ state }) => state.data?.endedAt === null && ROLLOUTS_REFRESH_MS,
  });
}

async function fetchRecent(environment: string): Promise<RolloutSummary[]> {
  const found: RolloutSummary[] = [];
  for (let before: number | null | undefined; before !== null; ) {
    const page = unwrap(await fetchRollouts({ environment, view: "recent", before }));
    found.push(...page.data);
    before = page.next;
  }
  return found;
}

function toNoteworthy(recent: readonly RolloutSummary[]): ReadonlyMap<string, RolloutSummary> {
  const newest = new Map(recent.toReversed().map((rollout) => [rollout.flag, rollout]));
  return new Map([...newest].filter(([, { endedAt, status }]) => !endedAt || status === "rolled-back"));
}

/** By flag, the rollouts that go on or were lately rolled back. One query serves a whole list. */
export function useRolloutsByFlag(environment: string): ReadonlyMap<string, RolloutSummary> | undefined {
  return useQuery({
    queryKey: [FLAG_DATA, "recent-rollouts", environment],
    queryFn: () => fetchRecent(environment),
    select: toNoteworthy,
    refetchInterval: ({ state }) =>
      Boolean(state.data?.some(({ endedAt }) => !endedAt)) && ROLLOUTS_REFRESH_MS,
  }).data;
}
