"use server";

import { type AccessPage, type AccessQuery, listAccessLog } from "@/lib/service/access-log/read-access-log";
import { type ActionResult, run } from "./run";

export type AccessFilter = Omit<AccessQuery, "before">;

export async function fetchAccessLog(query: AccessQuery): Promise<ActionResult<AccessPage>> {
  return run(listAccessLog, query);
}
