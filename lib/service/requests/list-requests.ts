import { and, desc, inArray, isNotNull, lt, notInArray } from "drizzle-orm";
import { z } from "zod";
import { type BriefRow, requests } from "@/db/schema/requests";
import type { KnownActor } from "@/lib/access/actor";
import { authorise, can } from "@/lib/access/permissions";
import { canWriteIn } from "@/lib/access/reach";
import { type ChangeRequest, PENDING } from "@/lib/engine/model/request";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { holds, isOwn, seatsOf } from "./approvers";
import { type Roster, readRoster } from "./roster";
import { BRIEF_COLUMNS, toChangeRequest } from "./rows";

const PAGE_SIZE = 50;

export const requestQuerySchema = z.strictObject({
  view: z
    .enum(["pending", "mine", "scheduled", "closed"])
    .default("pending")
    .describe("`mine` is what waits for the caller."),
  before: z.int32().optional(),
});
export type RequestQuery = z.input<typeof requestQuerySchema>;

export interface RequestPage {
  data: ChangeRequest[];
  next: number | null;
  /** How many wait for the caller. */
  waiting: number;
}

/** What lacks the caller's approval, schedules that are held, and their own that are ready to save. */
function waitsFor(actor: KnownActor, row: BriefRow, roster: Roster): boolean {
  const signer = signerOf(actor);
  const seats = seatsOf(row, roster);
  const open = seats.filter(({ takenBy }) => !takenBy);
  if (isOwn(row, signer))
    return row.status === "held" || (row.status === "approved" && !row.runAt && open.length === 0);
  if (seats.length === 0) return row.status !== "approved" && canWriteIn(actor, row.environment);
  // A token cannot approve. It is shown what waits for anybody.
  return open.some((seat) => (actor.type === "user" ? holds(seat, signer) : seat.team === null));
}

export async function listRequests(
  { actor, service: { db } }: Context,
  input: RequestQuery = {},
): Promise<RequestPage> {
  authorise(actor, "read");
  const { view, before } = parse(requestQuerySchema, input);
  const pending = inArray(requests.status, PENDING);
  const all = await db.select(BRIEF_COLUMNS).from(requests).where(pending);
  const roster = await readRoster(db, all);
  const mine = can(actor, "write") ? all.filter((row) => waitsFor(actor, row, roster)) : [];
  const waiting = mine.length;
  const views = {
    pending,
    mine: inArray(
      requests.id,
      mine.map(({ id }) => id),
    ),
    scheduled: and(pending, isNotNull(requests.runAt)),
    closed: notInArray(requests.status, [...PENDING]),
  };
  const rows = await db
    .select(BRIEF_COLUMNS)
    .from(requests)
    .where(and(views[view], before === undefined ? undefined : lt(requests.id, before)))
    .orderBy(desc(requests.id))
    .limit(PAGE_SIZE + 1);
  const data = rows.slice(0, PAGE_SIZE).map((row) => toChangeRequest(row, roster));
  return { data, next: rows.length > PAGE_SIZE ? (data.at(-1)?.id ?? null) : null, waiting };
}
