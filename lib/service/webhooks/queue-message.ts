import { and, eq, type SQL, type SQLWrapper, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { WebhookEvent, WebhookMessage } from "@/lib/engine/webhook-events";

const admits = (filter: SQLWrapper, value: string): SQL => sql`(${filter} = '[]' or ${filter} ? ${value})`;

/** Writes to the outbox in the caller's transaction. Saved changes get there by a trigger instead. */
export async function queueMessage(
  tx: Queryable,
  event: WebhookEvent,
  environment: string,
  data: () => Promise<WebhookMessage["data"]>,
): Promise<void> {
  const listening = await tx
    .select({ webhookId: webhooks.id })
    .from(webhooks)
    .where(
      and(
        eq(webhooks.enabled, true),
        admits(webhooks.events, event),
        admits(webhooks.environments, environment),
      ),
    )
    .for("key share");
  if (listening.length === 0) return;
  const message = { type: event, timestamp: new Date().toISOString(), data: await data() };
  await tx
    .insert(webhookDeliveries)
    .values(listening.map(({ webhookId }) => ({ webhookId, event, message })));
}
