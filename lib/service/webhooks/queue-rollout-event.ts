import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { RolloutStep, RolloutSummary } from "@/lib/engine/model/rollouts";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import { COMMENT_LENGTH, clip, firstChanges, firstEffects, MAX_CHANGES } from "./message/bounds";
import { passesTeamsForRollout } from "./teams-reached";

export interface RolloutEvent extends Pick<RolloutStep, "type" | "actor" | "text"> {
  /** The save that it came with. */
  saved?: { revision: number; changes: readonly Change[]; effects: readonly Effect[] };
}

/** Writes to the outbox in the caller's transaction. */
export async function queueRolloutEvent(
  tx: Queryable,
  { id, flag, environment, status, percent }: RolloutSummary,
  { type, actor, text, saved }: RolloutEvent,
): Promise<void> {
  const event = `rollout.${type}` as const;
  const { events, environments } = webhooks;
  const listening = await tx
    .select({ webhookId: webhooks.id })
    .from(webhooks)
    .where(
      and(
        eq(webhooks.enabled, true),
        sql`(${events} = '[]' or ${events} ? ${event})`,
        sql`(${environments} = '[]' or ${environments} ? ${environment})`,
        passesTeamsForRollout(id),
      ),
    )
    .for("key share");
  if (listening.length === 0) return;
  const { revision = null, changes = [], effects = [] } = saved ?? {};
  const message: WebhookMessage = {
    type: event,
    timestamp: new Date().toISOString(),
    data: {
      summary: clip(`Rollout of ${flag} in ${environment}. ${text}`, COMMENT_LENGTH),
      rollout: { id, flag, environment, status, percent, revision },
      actor,
      comment: "",
      path: `/rollouts/${id}`,
      changes: firstChanges(changes, "done"),
      total: changes.length,
      effects: firstEffects(effects.slice(0, MAX_CHANGES), "done"),
      effectsTotal: effects.length,
    },
  };
  await tx
    .insert(webhookDeliveries)
    .values(listening.map(({ webhookId }) => ({ webhookId, event, message })));
}
