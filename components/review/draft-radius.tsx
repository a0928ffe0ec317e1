"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { fetchBlastRadius } from "@/app/actions/requests";
import { errorMessage } from "@/components/ui/error-message";
import { unwrap } from "@/components/ui/unwrap";
import type { Operation } from "@/lib/engine/operations";
import type { Snapshot } from "@/lib/engine/types";
import { BlastRadiusView } from "./blast-radius-view";

interface DraftRadiusProps {
  snapshot: Snapshot;
  operations: readonly Operation[];
  digest: string;
}

/** Saving never waits for this. */
export function DraftRadius({ snapshot, operations, digest }: DraftRadiusProps): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["blast-radius", digest],
    queryFn: async () => unwrap(await fetchBlastRadius({ environment: snapshot.environment, operations })),
    placeholderData: keepPreviousData,
  });
  if (error) return <p className="text-xs text-muted">The blast radius is unknown. {errorMessage(error)}</p>;
  return data ? (
    <BlastRadiusView radius={data} snapshot={snapshot} />
  ) : (
    <p className="text-xs text-muted">Looking up the blast radius…</p>
  );
}
