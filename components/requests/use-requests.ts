"use client";

import { type InfiniteData, type UseInfiniteQueryResult, useInfiniteQuery } from "@tanstack/react-query";
import { fetchRequests } from "@/app/actions/requests";
import { FLAG_DATA } from "@/components/data/query-keys";
import { unwrap } from "@/components/ui/unwrap";

export type RequestView = NonNullable<Parameters<typeof fetchRequests>[0]["view"]>;
type Page = Extract<Awaited<ReturnType<typeof fetchRequests>>, { ok: true }>["data"];

/** A request makes no revision, so no stream announces it. */
export const REQUESTS_REFRESH_MS = 10_000;

export function useRequests(view: RequestView): UseInfiniteQueryResult<InfiniteData<Page>> {
  return useInfiniteQuery({
    queryKey: [FLAG_DATA, "requests", view],
    queryFn: async ({ pageParam }) => unwrap(await fetchRequests({ view, before: pageParam })),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
    refetchInterval: REQUESTS_REFRESH_MS,
  });
}
