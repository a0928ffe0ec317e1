import { z } from "zod";
import type { Queryable } from "@/db/connection";
import type { KnownActor } from "@/lib/access/actor";
import { authorise, type Permission } from "@/lib/access/permissions";
import { refuseOutOfReach } from "@/lib/access/reach";
import { FlagyardError } from "@/lib/engine/model/errors";
import { type ChangeRequest, PENDING } from "@/lib/engine/model/request";
import { longTextSchema, nameSchema } from "@/lib/engine/model/schema/text";
import { refuseUnlessAgreed } from "@/lib/engine/plan/refuse-unless-agreed";
import type { Context } from "../context";
import { parse } from "../parse";
import { authoriseChanges } from "../write/plan-for";
import { signerOf } from "../write/signer";
import { holds, isOwn, seatsOf } from "./approvers";
import { readBases, replan } from "./replan";
import { mayClose, whyNoReviewer, withApproval } from "./reviewer";
import { readRoster } from "./roster";
import { findRequest, planColumns, type RequestRow, updateRequest } from "./rows";
import { requestOutOfReach } from "./signer-reach";
import { readStanding } from "./standing";

export const requestIdSchema = z.int32();
export const remarkSchema = z.strictObject({ comment: longTextSchema.trim().default("") });
export const approvalSchema = remarkSchema.extend({
  digest: nameSchema.describe("Of the plan that was reviewed."),
});
export type Remark = z.input<typeof remarkSchema>;

export function mustBePending({ id, status }: RequestRow): void {
  if (!PENDING.includes(status)) throw new FlagyardError("stale", `Request ${id} is already ${status}.`);
}

function decide(
  { actor, budget, service: { db } }: Context,
  permission: Permission,
  id: number,
  work: (tx: Queryable, row: RequestRow, actor: KnownActor) => Promise<ChangeRequest>,
): Promise<ChangeRequest> {
  authorise(actor, permission);
  return db.transaction(async (tx) =>
    work(tx, await findRequest(tx, parse(requestIdSchema, id), { lock: true, budget }), actor),
  );
}

/** Agrees to the plan as it is now. Where nothing is protected, an author may so release their own held schedule. */
export async function approveRequest(
  context: Context,
  id: number,
  input: z.input<typeof approvalSchema>,
): Promise<ChangeRequest> {
  authorise(context.actor, "write");
  // Before the row is locked, which a save that the cache waits for may need.
  const baseOf = await readBases(context);
  return decide(context, "write", id, async (tx, row, actor) => {
    const { digest, comment } = parse(approvalSchema, input);
    mustBePending(row);
    const now = replan(context, baseOf(row), row);
    if (!now.planned) throw new FlagyardError("stale", `It no longer applies. ${now.problem}`);
    const standing = await readStanding(tx, row, now);
    const refusal = whyNoReviewer(standing, actor);
    if (refusal) throw refusal;
    // A team answers for its own flags, whatever else the batch holds.
    if (!standing.row.needs?.teams.length) authoriseChanges(context, now.base, now.planned);
    refuseUnlessAgreed(now.base, now.planned, digest);
    if (now.planned.changes.length === 0)
      throw new FlagyardError("stale", "It would change nothing. Cancel it instead.");
    const fields = { ...planColumns(now.planned), ...withApproval(standing, actor) };
    return updateRequest(tx, context.service.settings, row, fields, {
      type: "request.approved",
      actor: signerOf(actor).name,
      text: comment,
    });
  });
}

function close(
  status: "rejected" | "cancelled",
): (context: Context, id: number, input?: Remark) => Promise<ChangeRequest> {
  return async (context, id, input = {}) =>
    decide(context, "write", id, async (tx, row, actor) => {
      const { comment: text } = parse(remarkSchema, input);
      mustBePending(row);
      const seats = seatsOf(row, await readRoster(tx, [row]));
      if (!isOwn(row, signerOf(actor)) && !seats.some((seat) => holds(seat, signerOf(actor))))
        refuseOutOfReach(requestOutOfReach(context, row));
      if (!mayClose(row, seats, actor))
        throw new FlagyardError(
          "forbidden",
          `Only its author, someone who may approve it or an admin can close request ${id}.`,
        );
      const type =
        status === "cancelled" && row.runAt ? "schedule.cancelled" : (`request.${status}` as const);
      return updateRequest(
        tx,
        context.service.settings,
        row,
        { status },
        { type, actor: signerOf(actor).name, text },
      );
    });
}

export const rejectRequest = close("rejected");
export const cancelRequest = close("cancelled");

export async function commentOnRequest(context: Context, id: number, input: Remark): Promise<ChangeRequest> {
  return decide(context, "read", id, (tx, row, actor) => {
    const { comment: text } = parse(remarkSchema, input);
    if (text === "") throw new FlagyardError("invalid", "comment: must not be empty");
    return updateRequest(
      tx,
      context.service.settings,
      row,
      {},
      { type: "request.commented", actor: signerOf(actor).name, text },
    );
  });
}
