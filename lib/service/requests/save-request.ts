import { eq } from "drizzle-orm";
import type { z } from "zod";
import type { Queryable } from "@/db/connection";
import type { Signer } from "@/db/schema/requests";
import { users } from "@/db/schema/users";
import { authorise, can } from "@/lib/access/permissions";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { FlagyardError } from "@/lib/engine/model/errors";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import type { Context, Service } from "../context";
import { parse } from "../parse";
import { commit, type Saved, toSaved } from "../write/commit";
import { agreedRequest } from "../write/policies";
import { signerOf } from "../write/signer";
import { mustBePending, requestIdSchema } from "./decide";
import { replan } from "./replan";
import { approvedBy, findRequest, type RequestRow, updateRequest } from "./rows";
import { readStanding } from "./standing";

export const saveRequestSchema = batchSchema.pick({ emergency: true, digest: true });

/** Someone who was removed must not go on acting through what they left behind. */
async function mayStillWrite(tx: Queryable, service: Service, { type, id }: Signer): Promise<boolean> {
  if (type !== "user" || id === null) return id === null || service.tokens.ticketOf(id) !== undefined;
  const [user] = await tx.select().from(users).where(eq(users.id, id));
  return user !== undefined && can({ type, ...user }, "write");
}

/** Takes an agreement back: a schedule is held, and a request is open again. `row` has the approvals that remain. */
export function withdrawAgreement(tx: Queryable, row: RequestRow, reason: string): Promise<unknown> {
  const [status, type] =
    row.runAt && row.status !== "open"
      ? (["held", "schedule.held"] as const)
      : (["open", "request.outdated"] as const);
  return updateRequest(
    tx,
    row,
    { status, reason, agreedBy: null, needs: row.needs, approvals: row.approvals },
    { type, actor: "Flagyard", text: reason },
  );
}

/** Saves exactly what was agreed, once. With `emergency`, an admin saves the plan as it is, unapproved. */
export async function saveRequest(
  context: Context,
  id: number,
  input: z.input<typeof saveRequestSchema> = {},
): Promise<Saved> {
  const { actor, service, budget } = context;
  authorise(actor, "write");
  const { emergency, digest } = parse(saveRequestSchema, input);
  const row = await findRequest(service.db, parse(requestIdSchema, id), { budget });
  let lapse: string | null = null;
  let checked = row;
  const policy = agreedRequest({
    id,
    author: emergency ? signerOf(actor) : row.author,
    approvedBy: emergency ? undefined : approvedBy(row),
  });
  const result = await commit(
    context,
    {
      emergency,
      comment: row.comment,
      reverts: row.reverts ?? undefined,
      digest: emergency && digest,
      async operations(snapshot, tx) {
        const latest = await findRequest(tx, id, { lock: true });
        mustBePending(latest);
        if (emergency) return row.operations;
        if (
          !row.agreedBy ||
          !sameValue(
            [latest.agreedBy, latest.approvals, latest.digest],
            [row.agreedBy, row.approvals, row.digest],
          )
        )
          throw new FlagyardError("stale", `Request ${id} needs approval first.`);
        if (row.runAt && row.runAt.getTime() > Date.now())
          throw new FlagyardError("stale", `Request ${id} is scheduled for ${row.runAt.toISOString()}.`);
        ({ lapse, row: checked } = await readStanding(tx, latest, replan(context, snapshot, row)));
        if (!(await mayStillWrite(tx, service, row.agreedBy)))
          lapse ??= `${row.agreedBy.name} can no longer save changes.`;
        return lapse ? [] : row.operations;
      },
      async alsoWrite(tx, saved) {
        const type = row.runAt && !emergency ? "schedule.saved" : "request.saved";
        const fields = {
          status: "saved",
          revision: saved.changes.length > 0 ? saved.revision : null,
          reason: null,
        } as const;
        const event = {
          type,
          actor: signerOf(actor).name,
          text: emergency ? `Emergency: ${emergency}` : "",
        } as const;
        const asSaved = emergency && {
          agreedBy: null,
          approvals: [],
          changes: saved.changes,
          effects: saved.effects,
          changeCount: saved.changes.length,
        };
        await (lapse
          ? withdrawAgreement(tx, checked, lapse)
          : updateRequest(tx, row, { ...fields, ...asSaved }, event));
      },
    },
    policy,
  );
  if (lapse) throw new FlagyardError("stale", `Request ${id} needs approval again. ${lapse}`);
  return toSaved(result);
}
