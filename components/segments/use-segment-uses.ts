"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { fetchSegmentUses } from "@/app/actions/segments";
import { FLAG_DATA } from "@/components/data/query-keys";
import { unwrap } from "@/components/ui/unwrap";
import type { SegmentUse } from "@/lib/engine/targeting/segment-usage";

/** Adds the uses in other environments, which only the server knows, to those in this one. */
export function useSegmentUses(
  environment: string,
  known: readonly SegmentUse[],
): UseQueryResult<SegmentUse[]> {
  return useQuery({
    queryKey: [FLAG_DATA, "segment-uses"],
    queryFn: async () => unwrap(await fetchSegmentUses()),
    select: (saved) => [
      ...known.filter((use) => use.environment === environment),
      ...saved.filter((use) => use.environment !== environment),
    ],
  });
}
