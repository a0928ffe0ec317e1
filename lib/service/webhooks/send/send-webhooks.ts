import { setTimeout as sleep } from "node:timers/promises";
import { lt, sql } from "drizzle-orm";
import { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { Service } from "../../context";
import { type Job, repeat, reportFailure } from "../../repeat";
import { isReady, sendNext } from "./send-next";

const PRUNE_PAUSE_MS = 3_600_000;
const KEPT_DAYS = 30;
const CLOSE_GRACE_MS = 1_000;

/** Empties the outbox. Each webhook has a lane that no round waits for, so a slow receiver holds up only itself. */
export function sendWebhooks(service: Service, pauseMs = 1_000): Job {
  const { db } = service;
  const lanes = new Map<string, { done: Promise<void>; cutOff: AbortController }>();

  function openLane(id: string, stopped: AbortSignal): void {
    const cutOff = new AbortController();
    const done = (async () => {
      while (!stopped.aborted && (await sendNext(service, id, cutOff.signal)));
    })()
      .catch((error: unknown) => reportFailure(service, error, stopped))
      .finally(() => lanes.delete(id));
    lanes.set(id, { done, cutOff });
  }

  const looking = repeat(service, pauseMs, async (stopped) => {
    const ready = await db.select({ id: webhooks.id }).from(webhooks).where(isReady);
    for (const { id } of ready) if (!lanes.has(id)) openLane(id, stopped);
  });
  const pruning = repeat(service, PRUNE_PAUSE_MS, async () => {
    await db
      .delete(webhookDeliveries)
      .where(lt(webhookDeliveries.createdAt, sql`now() - make_interval(days => ${KEPT_DAYS})`));
  });

  return {
    async close() {
      await Promise.all([looking.close(), pruning.close()]);
      await Promise.all(
        [...lanes.values()].map(async ({ done, cutOff }) => {
          await Promise.race([done, sleep(CLOSE_GRACE_MS, undefined, { ref: false })]);
          cutOff.abort();
          await done;
        }),
      );
    },
  };
}
