"use server";

import { type FlagSettings, readFlagSettings } from "@/lib/service/read-flag-settings";
import { type ActionResult, run } from "./run";

export type { FlagSettings };

export async function fetchFlagSettings(): Promise<ActionResult<FlagSettings>> {
  return run(readFlagSettings);
}
