import { eq, sql } from "drizzle-orm";
import type { PgUpdateSetSource } from "drizzle-orm/pg-core";
import type { Queryable } from "@/db/connection";
import { rolloutSteps, studies } from "@/db/schema/studies";
import { toSummary } from "../rollouts/rows";
import { queueRolloutEvent, type RolloutEvent } from "../webhooks/queue-rollout-event";
import { isOfKind, type StudyRow } from "./rows";

/** Not the start of the transaction, which may have waited for a lock. */
export const NOW = sql`clock_timestamp()`;

/** Every change to a rollout's row is also a step on its page, and a webhook event. */
export async function recordStep(
  tx: Queryable,
  id: number,
  fields: PgUpdateSetSource<typeof studies>,
  event: RolloutEvent,
): Promise<void> {
  const [row] = await tx.update(studies).set(fields).where(eq(studies.id, id)).returning();
  if (!row || !isOfKind(row, "rollout")) return;
  const rollout = toSummary(row);
  const { type, actor, text, saved } = event;
  await tx
    .insert(rolloutSteps)
    .values({ study: id, at: NOW, type, actor, text, percent: rollout.percent, revision: saved?.revision });
  await queueRolloutEvent(tx, rollout, event);
}

export function pause(tx: Queryable, id: number, event: Omit<RolloutEvent, "type">): Promise<void> {
  return recordStep(
    tx,
    id,
    { status: "paused", pausedAt: NOW, reason: event.text },
    { ...event, type: "paused" },
  );
}

/** An experiment is simply stopped, however it ends. */
export function end(
  tx: Queryable,
  { id, plan }: StudyRow,
  event: RolloutEvent & { type: "completed" | "rolled-back" | "cancelled" },
): Promise<void> {
  const status = plan.kind === "rollout" ? event.type : "stopped";
  return recordStep(tx, id, { status, plan, endedAt: NOW, pausedAt: null, reason: event.text }, event);
}
