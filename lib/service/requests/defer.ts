import { and, eq, inArray, isNull } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { requests } from "@/db/schema/requests";
import type { KnownActor } from "@/lib/access/actor";
import { FlagyardError } from "@/lib/engine/model/errors";
import { PENDING } from "@/lib/engine/model/request";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";
import { describeMissing } from "@/lib/engine/words/describe-missing";
import type { Settings } from "@/lib/system/settings";
import { ownerOf } from "../tokens/owner-of";
import { bind } from "../write/line-up";
import { signerOf } from "../write/signer";
import { announce } from "./announce";
import { BRIEF_COLUMNS, planColumns, toChangeRequest } from "./rows";
import { withNeeds } from "./standing";

function checkSchedule({ at, emergency }: Batch, planned: Plan): void {
  const problem = [
    at !== undefined && Date.parse(at) <= Date.now() && `${at} has passed`,
    emergency !== undefined && "an emergency save cannot be scheduled",
    planned.changes.length === 0 && "the batch would change nothing",
  ].find(Boolean);
  if (problem) throw new FlagyardError("invalid", `at: ${problem}.`);
}

/** Stores a batch that has to wait, and gives what its caller is to be told. The same one again is stored once. */
export async function defer(
  tx: Queryable,
  settings: Settings,
  actor: KnownActor,
  batch: Batch & { reverts?: number },
  { base, planned, guarded }: { base: Snapshot; planned: Plan; guarded: readonly string[] },
): Promise<FlagyardError> {
  if (batch.at !== undefined) checkSchedule(batch, planned);
  const author = signerOf(actor);
  const plan = planColumns(planned);
  const runAt = batch.at === undefined ? null : new Date(batch.at);
  const needsApproval = guarded.length > 0;
  const isSame = and(
    inArray(requests.status, PENDING),
    eq(requests.digest, plan.digest),
    eq(requests.author, author),
    runAt ? eq(requests.runAt, runAt) : isNull(requests.runAt),
  );
  const [earlier] = await tx.select(BRIEF_COLUMNS).from(requests).where(isSame);
  const environment = guarded.includes(base.environment)
    ? base.environment
    : (guarded[0] ?? base.environment);
  const operations = bind(batch.operations, base.environment);
  const [row] = earlier
    ? [earlier]
    : await tx
        .insert(requests)
        .values({
          ...{ ...plan, environment, operations, author, runAt, reverts: batch.reverts },
          status: needsApproval ? "open" : "approved",
          comment: batch.comment ?? "",
          owner: await ownerOf(tx, author),
          timeZone: runAt && (batch.timeZone ?? "UTC"),
          agreedBy: needsApproval ? null : author,
        })
        .returning(BRIEF_COLUMNS);
  if (!row) throw new Error("No request was stored.");
  const needed = await withNeeds(tx, row, { base, planned, guarded });
  if (!earlier) await tx.update(requests).set({ needs: needed.row.needs }).where(eq(requests.id, row.id));
  const request = toChangeRequest(needed.row, needed.roster);
  const from = request.missing.some(({ team }) => team !== null)
    ? ` It needs ${describeMissing(request.missing)}.`
    : "";
  const type = needsApproval ? "request.opened" : "schedule.created";
  if (!earlier) await announce(tx, settings, row, { type, request, actor: author.name, text: "" });
  const message = needsApproval
    ? `${guarded.join(" and ")} ${guarded.length > 1 ? "are" : "is"} protected, so this waits for approval as request ${row.id}.${from}`
    : `This is scheduled for ${request.at}, as request ${row.id}.`;
  return new FlagyardError("deferred", message, request);
}
