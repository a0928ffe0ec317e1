import { and, eq, isNull, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";
import { type Change, type ChangeOf, changesOfType, type Revision } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { Operation } from "@/lib/engine/model/operations";
import { inEnvironment } from "@/lib/engine/model/snapshot";
import type { Study } from "@/lib/engine/model/studies";
import type { Snapshot } from "@/lib/engine/model/types";
import { foundBy } from "@/lib/engine/plan/studies/roll-back";
import { percentOf } from "@/lib/engine/targeting/rollout-rule";
import { describeAdvance, describeStop } from "@/lib/engine/words/describe-rollout";
import { mailRollback } from "../mail/mail-rollback";
import type { Provenance } from "../write/open-revision";
import type { Policy } from "../write/policies";
import { noticeEdits, studyIn } from "./notice-edits";
import { end, NOW, recordStep } from "./record-step";
import type { StudyRow } from "./rows";

interface Save extends Revision, Provenance, Pick<Policy, "step"> {
  comment: string;
  effects: readonly Effect[];
  operations: readonly Operation[];
  sendsMail: boolean;
}

/** Opens, moves, pauses and closes studies in the transaction of the save that does so, whoever saves. */
export async function trackStudies(tx: Queryable, saved: Save, next: Snapshot): Promise<void> {
  for (const change of changesOfType(saved.changes, "study")) {
    const { flag, environment, from, to } = change;
    const [row] = await tx
      .select()
      .from(studies)
      .where(and(eq(studies.flag, flag), eq(studies.environment, environment), isNull(studies.endedAt)))
      .for("no key update");
    if (row && from && to) await move(tx, row, to, saved);
    else if (row) await close(tx, row, change, saved);
    if (to && !from) await open(tx, change, to, saved, next);
  }
  if (saved.changes.some((change) => mayUpset(change, next))) await noticeEdits(tx, next, saved.actor);
}

function mayUpset(change: Change, next: Snapshot): boolean {
  if (change.type === "definition" || change.type === "environment") return !change.to;
  return (change.type === "rules" || change.type === "switch") && studyIn(next, change)?.kind === "rollout";
}

async function open(
  tx: Queryable,
  { flag, environment }: ChangeOf<"study">,
  plan: Study,
  saved: Save,
  next: Snapshot,
): Promise<void> {
  const { revision, actor, approvedBy, changes } = saved;
  const [row] = await tx
    .insert(studies)
    .values({ flag, environment, plan, revision, status: "running", startedBy: actor })
    .returning({ id: studies.id });
  if (!row || plan.kind !== "rollout") return;
  const found = foundBy(inEnvironment(next, environment), flag, changes);
  const text = `Started at ${percentOf(plan)}%${approvedBy ? `, approved by ${approvedBy}` : ""}.`;
  const fields = { found, acceptedRevision: revision, stageStartedAt: NOW };
  await recordStep(tx, row.id, fields, { type: "started", actor, text, saved });
}

/** A paused rollout that is advanced by hand stays paused. */
async function move(tx: Queryable, row: StudyRow, plan: Study, saved: Save): Promise<void> {
  if (row.plan.kind !== "rollout" || plan.kind !== "rollout") return;
  const { actor, step, comment, revision } = saved;
  const standing = row.pausedAt
    ? {
        pausedAt: NOW,
        reason: describeStop("Paused", plan, `${actor} advanced it, and it has not been resumed.`),
      }
    : ({ status: "running", reason: null } as const);
  await recordStep(
    tx,
    row.id,
    { ...standing, plan, stageStartedAt: NOW, nextLookAt: sql`now()`, acceptedRevision: revision },
    { type: "advanced", actor, text: step ? comment : describeAdvance(row.plan), saved },
  );
}

async function close(tx: Queryable, row: StudyRow, { cause }: ChangeOf<"study">, saved: Save): Promise<void> {
  const { actor, step, comment, operations, reverts } = saved;
  const { plan, flag, environment } = row;
  if (plan.kind !== "rollout")
    return end(tx, row, { type: "cancelled", actor, text: `Stopped by ${actor}.` });
  if (step === "roll-back") {
    if (saved.sendsMail) await mailRollback(tx, row, saved);
    return end(tx, row, { type: "rolled-back", actor, text: comment, saved });
  }
  const advances = operations.some(
    (each) =>
      each.op === "advance" && each.flag === flag && (each.environment ?? environment) === environment,
  );
  if (advances) {
    const last = { ...row, plan: { ...plan, stage: plan.stages.length - 1 } };
    return end(tx, last, { type: "completed", actor, text: step ? comment : describeAdvance(plan), saved });
  }
  const why =
    reverts !== undefined
      ? `${actor} reverted revision ${reverts}.`
      : cause.type === "direct"
        ? `${actor} ended it.`
        : "its flag was archived, made an entitlement or handed to Unleash.";
  return end(tx, row, { type: "cancelled", actor, text: describeStop("Cancelled", plan, why), saved });
}
