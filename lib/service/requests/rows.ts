import { eq, getTableColumns, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { type BriefRow, requests } from "@/db/schema/requests";
import { labelOf } from "@/lib/engine/model/definition";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { ChangeRequest, RequestEvent } from "@/lib/engine/model/request";
import { digestOf } from "@/lib/engine/plan/digest";
import type { Plan } from "@/lib/engine/plan/plan";
import { describeMainChange } from "@/lib/engine/words/describe-change";
import type { Settings } from "@/lib/system/settings";
import type { Budget } from "../workers/budget";
import { announce } from "./announce";
import { approvalsOf, missingOf, seatsOf, stillCounts } from "./approvers";
import { type Roster, readRoster } from "./roster";

export type RequestRow = typeof requests.$inferSelect;

const { operations: _operations, changes: _changes, effects: _effects, ...brief } = getTableColumns(requests);
/** Without those that can be huge. */
export const BRIEF_COLUMNS = brief;

/** Every approver, once it is agreed. */
export function approvedBy(row: BriefRow): string | undefined {
  const names = row.agreedBy ? approvalsOf(row).map(({ name }) => name) : [];
  return names.join(", ") || undefined;
}

export function toChangeRequest(row: BriefRow, roster: Roster): ChangeRequest {
  const seats = seatsOf(row, roster);
  const missing = missingOf(seats);
  const { id, status, environment, comment, timeZone, reason, revision, changeCount, summary } = row;
  return {
    ...{ id, status, environment, comment, timeZone, reason, revision, changeCount, summary },
    author: row.author.name,
    createdAt: row.createdAt.toISOString(),
    at: row.runAt?.toISOString() ?? null,
    approvedBy: (missing.length === 0 && approvedBy(row)) || null,
    approvals: approvalsOf(row)
      .filter((approval) => stillCounts(seats, approval))
      .map(({ name, teams }) => ({ by: name, teams })),
    missing,
  };
}

export function planColumns(
  planned: Plan,
): Pick<RequestRow, "digest" | "changes" | "effects" | "changeCount" | "summary"> {
  const { changes, effects, next } = planned;
  const summary = describeMainChange(changes, {
    tense: "planned",
    labelOf: (key) => labelOf(next.flags.get(key) ?? { key, label: "" }),
  });
  return { digest: digestOf(planned), changes, effects, changeCount: changes.length, summary };
}

async function countParts(db: Queryable, id: number): Promise<number> {
  const count = sql<number>`jsonb_array_length(${requests.operations}) + ${requests.changeCount}
    + coalesce(jsonb_array_length(${requests.effects}), 0)`;
  const [row] = await db.select({ count }).from(requests).where(eq(requests.id, id));
  return row?.count ?? 0;
}

export async function findRequest(
  db: Queryable,
  id: number,
  { lock, budget }: { lock?: boolean; budget?: Budget } = {},
): Promise<RequestRow> {
  budget?.spendOnChanges(await countParts(db, id));
  const query = db.select().from(requests).where(eq(requests.id, id));
  const [row] = await (lock ? query.for("update") : query);
  if (!row) throw new FlagyardError("not_found", `There is no request ${id}.`);
  return row;
}

/** Every change to a request is also an event. */
export async function updateRequest(
  tx: Queryable,
  settings: Settings,
  row: RequestRow,
  fields: Partial<RequestRow>,
  event: Omit<RequestEvent, "request">,
): Promise<ChangeRequest> {
  if (Object.keys(fields).length > 0) await tx.update(requests).set(fields).where(eq(requests.id, row.id));
  const updated = { ...row, ...fields };
  const request = toChangeRequest(updated, await readRoster(tx, [updated]));
  await announce(tx, settings, updated, { ...event, request });
  return request;
}
