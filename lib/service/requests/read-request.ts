import { eq } from "drizzle-orm";
import { requestEvents } from "@/db/schema/requests";
import { outOfReach } from "@/lib/access/out-of-reach";
import { authorise, can } from "@/lib/access/permissions";
import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import { type ChangeRequest, PENDING, type RequestEventType } from "@/lib/engine/model/request";
import { digestOf } from "@/lib/engine/plan/digest";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import { type BlastRadius, measureBlastRadius } from "../changes/blast-radius";
import type { Context } from "../context";
import { parse } from "../parse";
import { listStartedBy, type StartedStudy } from "../studies/rows";
import { permissionFor } from "../write/plan-for";
import { signerOf } from "../write/signer";
import { isOwn, seatsOf } from "./approvers";
import { requestIdSchema } from "./decide";
import { readBases, replan } from "./replan";
import { mayClose, whyNoReviewer, withApproval } from "./reviewer";
import { NOBODY } from "./roster";
import { findRequest, toChangeRequest } from "./rows";
import { requestOutOfReach } from "./signer-reach";
import { readStanding } from "./standing";

export interface RequestDetail extends ChangeRequest {
  events: { id: number; at: string; actor: string; type: RequestEventType; text: string }[];
  /** As requested, or as last agreed. */
  changes: readonly Change[];
  effects: readonly Effect[];
  /** While it is pending: its plan against the present state, or why there is none. */
  preview: Preview | null;
  problem: string | null;
  /** How that plan differs from `changes`. */
  drift: string | null;
  blastRadius: BlastRadius | null;
  /** What its save started. */
  started: StartedStudy[];
  /** What the caller may do now. With `approveLast`, theirs is the last approval and they can save it too. */
  may: Record<"approve" | "approveLast" | "reject" | "cancel" | "save" | "emergencySave", boolean>;
}

/** A request or a schedule, planned against the present state. */
export async function readRequest(context: Context, id: number): Promise<RequestDetail> {
  const { actor, service, budget } = context;
  authorise(actor, "read");
  const { db, cache } = service;
  const row = await findRequest(db, parse(requestIdSchema, id), { budget });
  const events = await db
    .select()
    .from(requestEvents)
    .where(eq(requestEvents.request, id))
    .orderBy(requestEvents.id);
  const now = PENDING.includes(row.status)
    ? replan(context, (await readBases(context))(row), row)
    : undefined;
  const live = now?.planned ? now : undefined;
  const standing = now && (await readStanding(db, row, now));
  const seats = standing && seatsOf(row, standing.roster);
  const closes =
    !!seats &&
    can(actor, "write") &&
    mayClose(row, seats, actor) &&
    (seats.length > 0 || isOwn(row, signerOf(actor)) || requestOutOfReach(context, row).length === 0);
  const isSavable = !!live && live.planned.changes.length > 0 && live.planned.blocked.length === 0;
  const canSave =
    isSavable &&
    can(actor, permissionFor(live.planned.changes)) &&
    outOfReach(actor, live.base, live.planned).length === 0;
  const isAgreed = row.status === "approved" && !standing?.lapse;
  const isGuarded = !!standing?.seats.length;
  const approves =
    !!standing &&
    (standing.row.needs?.teams.length ? isSavable : canSave) &&
    !isAgreed &&
    !whyNoReviewer(standing, actor);
  // A schedule that builds on earlier ones would do something else if it were saved now.
  const atOnce = live && row.runAt ? replan(context, cache.forPlanning(), row).planned : live?.planned;
  const standsAlone =
    !!live && !!atOnce && (atOnce === live.planned || digestOf(atOnce) === digestOf(live.planned));
  const rejects = row.status === "open" && !isOwn(row, signerOf(actor));
  return {
    ...toChangeRequest(standing?.row ?? row, standing?.roster ?? NOBODY),
    events: events.map(({ id, at, actor, type, text }) => ({ id, at: at.toISOString(), actor, type, text })),
    changes: row.changes,
    effects: row.effects ?? [],
    preview: live ? toPreview(live.base, live.planned) : null,
    problem: now?.problem ?? null,
    drift: live ? live.drift : null,
    blastRadius: live ? await measureBlastRadius(service, live.base, live.planned) : null,
    started: row.revision === null ? [] : await listStartedBy(db, row.revision),
    may: {
      approve: approves,
      approveLast: approves && canSave && withApproval(standing, actor).status === "approved",
      reject: closes && rejects,
      cancel: closes && !rejects,
      save: canSave && isAgreed && !row.runAt,
      emergencySave:
        canSave && standsAlone && isGuarded && !(isAgreed && !row.runAt) && can(actor, "oversee"),
    },
  };
}
