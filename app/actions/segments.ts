"use server";

import type { SegmentUse } from "@/lib/engine/targeting/segment-usage";
import { listSegmentUses } from "@/lib/service/flags/list-segment-uses";
import { type ActionResult, run } from "./run";

export async function fetchSegmentUses(): Promise<ActionResult<SegmentUse[]>> {
  return run(listSegmentUses);
}
