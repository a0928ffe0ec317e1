import type { z } from "zod";
import type { Queryable } from "@/db/connection";
import { authorise } from "@/lib/access/permissions";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { FlagyardError } from "@/lib/engine/model/errors";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import type { Settings } from "@/lib/system/settings";
import type { Context } from "../context";
import { parse } from "../parse";
import { commit, type Saved, toSaved } from "../write/commit";
import { agreedRequest } from "../write/policies";
import { signerOf } from "../write/signer";
import { mustBePending, requestIdSchema } from "./decide";
import { replan } from "./replan";
import { approvedBy, findRequest, type RequestRow, updateRequest } from "./rows";
import { whyAgreementLapsed } from "./signer-reach";
import { readStanding } from "./standing";

export const saveRequestSchema = batchSchema.pick({ emergency: true, digest: true });

/** Takes an agreement back: a schedule is held, and a request is open again. `row` has the approvals that remain. */
export function withdrawAgreement(
  tx: Queryable,
  settings: Settings,
  row: RequestRow,
  reason: string,
): Promise<unknown> {
  const [status, type] =
    row.runAt && row.status !== "open"
      ? (["held", "schedule.held"] as const)
      : (["open", "request.outdated"] as const);
  return updateRequest(
    tx,
    settings,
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
        lapse ??= await whyAgreementLapsed(context, tx, row, row.agreedBy);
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
          ? withdrawAgreement(tx, service.settings, checked, lapse)
          : updateRequest(tx, service.settings, row, { ...fields, ...asSaved }, event));
      },
    },
    policy,
  );
  if (lapse) throw new FlagyardError("stale", `Request ${id} needs approval again. ${lapse}`);
  return toSaved(result);
}
