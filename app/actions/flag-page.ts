"use server";

import type { FlagSummary } from "@/lib/engine/words/flag-summary";
import { readFlagStandings } from "@/lib/service/flags/read-flag-standings";
import { type ActionResult, run } from "./run";

export async function fetchFlagStandings(key: string): Promise<ActionResult<FlagSummary[]>> {
  return run(readFlagStandings, key);
}
