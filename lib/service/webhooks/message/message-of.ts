import { and, eq, inArray, isNull, or } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { effects, history, revisions } from "@/db/schema/history";
import type { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import { fromEffectRow } from "../../history/effect-rows";
import { fromHistoryRow } from "../../history/history-rows";
import { COMMENT_LENGTH, clip, firstChanges, firstEffects, MAX_CHANGES } from "./bounds";

const REASON_LENGTH = 500;

/** The message that a delivery holds, or else one made from its revision, for the webhook's environments. */
export async function messageOf(
  db: Queryable,
  { environments }: typeof webhooks.$inferSelect,
  delivery: typeof webhookDeliveries.$inferSelect,
): Promise<WebhookMessage> {
  if (delivery.message) return delivery.message;
  const [head] = await db
    .select()
    .from(revisions)
    .where(eq(revisions.revision, delivery.revision ?? 0));
  if (!head) throw new Error(`Delivery ${delivery.id} has neither a message nor a revision.`);
  const { revision, at, actor, actorType, comment, emergency } = head;
  const reason = emergency && clip(emergency, REASON_LENGTH);
  const how = reason ? ` in an emergency: ${reason}` : actorType === "database" ? " with SQL" : "";
  const wanted = and(
    eq(history.revision, revision),
    environments.length > 0
      ? or(isNull(history.environment), inArray(history.environment, [...environments]))
      : undefined,
  );
  const rows = await db.select().from(history).where(wanted).orderBy(history.id).limit(MAX_CHANGES);
  const reached = and(
    eq(effects.revision, revision),
    environments.length > 0 ? inArray(effects.environment, [...environments]) : undefined,
  );
  const effectRows = await db
    .select()
    .from(effects)
    .where(reached)
    .orderBy(effects.position)
    .limit(MAX_CHANGES);
  return {
    type: "changes.saved",
    timestamp: at.toISOString(),
    data: {
      summary: `${actor} saved revision ${revision}${how}`,
      revision,
      actor,
      actorType,
      emergency: reason,
      comment: clip(comment, COMMENT_LENGTH),
      path: `/history/${revision}`,
      changes: firstChanges(rows.map(fromHistoryRow), "done"),
      total: await db.$count(history, wanted),
      effects: firstEffects(effectRows.map(fromEffectRow), "done"),
      effectsTotal: await db.$count(effects, reached),
    },
  };
}
