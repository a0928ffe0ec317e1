"use client";

import { useSnapshots } from "@/components/data/use-snapshot";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";

export interface Column {
  name: string;
  /** Absent until it has loaded. */
  snapshot: Snapshot | undefined;
}

/** A column for each environment while `shown`, and none otherwise. */
export function useColumns(current: Snapshot, shown: boolean): { columns: Column[]; error: unknown } {
  const names = shown ? listedEnvironments(current).map(({ name }) => name) : [];
  const others = names.filter((name) => name !== current.environment);
  const results = useSnapshots(others);
  return {
    columns: names.map((name) => ({
      name,
      snapshot: name === current.environment ? current : results[others.indexOf(name)]?.data,
    })),
    error: results.find(({ error }) => error)?.error,
  };
}
