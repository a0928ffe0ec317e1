import { and, eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { webhookDeliveries as deliveries, webhooks } from "@/db/schema/webhooks";
import { recordWebhook } from "../../access-log/record-webhook";
import type { Service } from "../../context";
import { afterAttempt, claim, inSeconds, isDue, isOldestDue, isStillClaimed } from "../../outbox/attempts";
import { retryDelay } from "../../outbox/retry-delay";
import { messageOf } from "../message/message-of";
import { readSecrets } from "../secrets";
import { ATTEMPT_SECONDS, attempt } from "./attempt";

const GONE = 410;
const LEASE_SECONDS = 3 * ATTEMPT_SECONDS;

/** Of a webhook: it has something to send, and no replica is sending to it. */
export const isReady = sql`${webhooks.enabled}
  and (${webhooks.leasedUntil} is null or ${webhooks.leasedUntil} <= now())
  and exists (select from ${deliveries} where ${deliveries.webhookId} = ${webhooks.id} and ${isDue(deliveries)})`;

/** Attempts a webhook's oldest due delivery, if it is ready. No transaction is open while the receiver thinks. */
export async function sendNext(service: Service, webhookId: string, cutOff: AbortSignal): Promise<boolean> {
  const { db, settings, log } = service;
  const own = eq(webhooks.id, webhookId);
  const [webhook] = await db
    .update(webhooks)
    .set({ leasedUntil: inSeconds(LEASE_SECONDS) })
    .where(and(own, isReady))
    .returning();
  if (!webhook?.leasedUntil) return false;
  const { leasedUntil } = webhook;
  async function release(): Promise<void> {
    await db
      .update(webhooks)
      .set({ leasedUntil: null })
      .where(and(own, eq(webhooks.leasedUntil, leasedUntil)));
  }
  // Another replica may have just encrypted it with a key that this one lacks.
  if (!readSecrets(settings, webhook)) {
    await release();
    return false;
  }

  const [delivery] = await db
    .update(deliveries)
    .set(claim(deliveries))
    .where(isOldestDue(deliveries, eq(deliveries.webhookId, webhookId)))
    .returning();
  if (delivery) {
    const { id, attempts } = delivery;
    const message = await messageOf(db, webhook, delivery);
    const { retryAfter, ...outcome } = await attempt(settings, webhook, { id, message }, cutOff);
    const isGone = outcome.responseStatus === GONE && (await disable(db, webhook));
    if (isGone) outcome.error = "The receiver answered 410 Gone, so the webhook was disabled.";
    const delay = outcome.error && !isGone ? retryDelay(attempts, retryAfter) : null;
    await db
      .update(deliveries)
      .set({ ...outcome, message, ...afterAttempt(outcome.error, delay) })
      .where(isStillClaimed(deliveries, delivery));
    if (outcome.error)
      log.warn(
        { webhookId, webhook: webhook.name, deliveryId: id, attempts, error: outcome.error },
        delay === null ? "A webhook delivery was given up" : "A webhook delivery will be retried",
      );
  }
  await release();
  return true;
}

/** As Standard Webhooks advises. Not if its URL was edited while the old one answered. */
async function disable(
  db: Queryable,
  { id, url, encryptedUrl }: typeof webhooks.$inferSelect,
): Promise<boolean> {
  const same = and(eq(webhooks.id, id), eq(webhooks.url, url));
  return db.transaction(async (tx) => {
    const [row] = await tx.select().from(webhooks).where(same).for("no key update");
    if (!row || row.encryptedUrl !== encryptedUrl) return false;
    await tx.update(webhooks).set({ enabled: false }).where(same);
    await recordWebhook(tx, { type: "system", name: "Flagyard" }, "webhook.changed", row, {
      from: { enabled: row.enabled },
      to: { enabled: false },
      reason: "its receiver answered 410 Gone",
    });
    return true;
  });
}
