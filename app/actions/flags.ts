"use server";

import type { ActionResult } from "@/components/ui/unwrap";
import type { Batch } from "@/lib/engine/model/schema/operations";
import { readSnapshot, type SnapshotRequest } from "@/lib/service/snapshot/read-snapshot";
import type { Saved } from "@/lib/service/write/commit";
import { type HeavyResult, run, runHeavy } from "./run";

export type { BlastRadius, FlagRadius } from "@/lib/service/changes/blast-radius";
export type { ImportPreview } from "@/lib/service/files/import-file";

/** A SnapshotUpdate as JSON text, which crosses far faster than React's own encoding of many small objects. */
export async function fetchSnapshot(request: SnapshotRequest): Promise<ActionResult<string>> {
  return run(readSnapshot, request);
}

export async function saveBatch(batch: Batch): Promise<HeavyResult<Saved>> {
  return runHeavy("saveChanges", batch);
}
