"use client";

import { type UseQueryResult, useMutation, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import { dismissConnectHintAction, fetchConnectHint } from "@/app/actions/connect";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";

/** Once the answer is no, it stays no. */
export function useConnectHint(): UseQueryResult<boolean> {
  return useQuery({
    queryKey: ["connect-hint"],
    queryFn: () => fetchConnectHint().then(unwrap),
    staleTime: ({ state }) => (state.data === false ? Number.POSITIVE_INFINITY : 0),
  });
}

export function ConnectHint(): ReactNode {
  const { data: shows, refetch } = useConnectHint();
  const dismiss = useMutation({
    mutationFn: () => dismissConnectHintAction().then(unwrap),
    onSuccess: () => refetch(),
    onError: toast.error,
  });
  if (!shows) return null;
  return (
    <p className="mb-2 flex flex-wrap items-center gap-x-2 text-xs/6 text-muted">
      No app checks these flags yet.
      <Link href="/connect" className="link">
        Connect an app
      </Link>
      <button type="button" className="hover:text-ink" onClick={() => dismiss.mutate()}>
        Dismiss
      </button>
    </p>
  );
}
