"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { fetchExperiment } from "@/app/actions/experiments";
import { changeHook } from "@/components/data/change-hook";
import { FLAG_DATA } from "@/components/data/query-keys";
import { unwrap } from "@/components/ui/unwrap";
import type { Experiment } from "@/lib/engine/model/experiment";

/** Events make no revision, so no stream announces them. Each read is a pass over all the units. */
const REFRESH_MS = 15_000;

export function useExperiment(id: number): UseQueryResult<Experiment> {
  return useQuery({
    queryKey: [FLAG_DATA, "experiment", id],
    queryFn: async () => unwrap(await fetchExperiment(id)),
    refetchInterval: ({ state }) => state.data?.status === "running" && REFRESH_MS,
  });
}

export const useExperimentChange = changeHook([FLAG_DATA]);
