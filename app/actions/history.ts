"use server";

import { type HistoryPage, type HistoryQuery, listHistory } from "@/lib/service/history/list-history";
import { listHistoryActors } from "@/lib/service/history/list-history-actors";
import { type RevisionPage, type RevisionRequest, readRevision } from "@/lib/service/history/read-revision";
import { type ActionResult, run } from "./run";

export type HistoryFilter = Omit<HistoryQuery, "before">;
export type HistoryEntry = HistoryPage["entries"][number];

export async function fetchHistory(query: HistoryQuery): Promise<ActionResult<HistoryPage>> {
  return run(listHistory, query);
}

export async function fetchRevision(request: RevisionRequest): Promise<ActionResult<RevisionPage>> {
  return run(readRevision, request);
}

export async function fetchHistoryActors(): Promise<ActionResult<string[]>> {
  return run(listHistoryActors);
}
