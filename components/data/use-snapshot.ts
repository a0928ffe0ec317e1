"use client";

import {
  type QueryClient,
  type UseQueryOptions,
  type UseQueryResult,
  useQueries,
  useQuery,
} from "@tanstack/react-query";
import { fetchSnapshot } from "@/app/actions/flags";
import { useEnvironment } from "@/components/data/use-environment";
import { unwrap } from "@/components/ui/unwrap";
import type { Snapshot } from "@/lib/engine/model/types";
import { applyUpdate, type SnapshotUpdate } from "@/lib/engine/model/wire";
import { FLAG_DATA } from "./query-keys";

interface Held {
  snapshot: Snapshot;
  cursor: string;
}

const selectSnapshot = (held: Held): Snapshot => held.snapshot;

function snapshotQuery(name: string): UseQueryOptions<Held, Error, Snapshot> {
  return {
    queryKey: [FLAG_DATA, "snapshot", name],
    queryFn: async ({ client, queryKey }): Promise<Held> => {
      const held = client.getQueryData<Held>(queryKey);
      const text = unwrap(await fetchSnapshot({ environment: name || undefined, cursor: held?.cursor }));
      const update: SnapshotUpdate = JSON.parse(text);
      return { snapshot: applyUpdate(held?.snapshot, update), cursor: update.cursor };
    },
    select: selectSnapshot,
    structuralSharing: false,
  };
}

/** The saved flags of one environment: the given one, else the chosen one. Refetches only the difference. */
export function useSnapshot(environment?: string): UseQueryResult<Snapshot> {
  const [chosen] = useEnvironment();
  return useQuery(snapshotQuery(environment ?? chosen));
}

export function useSnapshots(environments: readonly string[]): UseQueryResult<Snapshot>[] {
  return useQueries({ queries: environments.map(snapshotQuery) });
}

/** For an event handler. `useSnapshot` has it at once afterwards. */
export async function loadSnapshot(client: QueryClient, environment: string): Promise<Snapshot> {
  return selectSnapshot(await client.fetchQuery(snapshotQuery(environment)));
}
