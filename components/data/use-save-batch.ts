"use client";

import { type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { saveBatch } from "@/app/actions/flags";
import { unwrap } from "@/components/ui/unwrap";
import type { Batch } from "@/lib/engine/schema/operations";
import { FLAG_DATA } from "./query-keys";

type Saved = Extract<Awaited<ReturnType<typeof saveBatch>>, { ok: true }>["data"];

/** Settles only when the screen shows the result, or the other save that got in the way. */
export function useSaveBatch(): UseMutationResult<Saved, Error, Batch> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: async (batch) => unwrap(await saveBatch(batch)),
    onSettled: () => client.invalidateQueries({ queryKey: [FLAG_DATA] }),
  });
}
