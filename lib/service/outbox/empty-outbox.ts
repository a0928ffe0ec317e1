import { setTimeout as sleep } from "node:timers/promises";
import { lt, sql } from "drizzle-orm";
import type { Service } from "../context";
import { type Job, repeat, reportFailure } from "../repeat";
import type { Outbox } from "./attempts";

const PRUNE_PAUSE_MS = 3_600_000;
const KEPT_DAYS = 30;
const CLOSE_GRACE_MS = 1_000;

interface Sender {
  outbox: Outbox;
  /** The receivers that may have something to be sent. */
  ready(): Promise<string[]>;
  /** False when there was nothing. */
  sendNext(receiver: string, cutOff: AbortSignal): Promise<boolean>;
}

/** Each receiver has a lane that no round waits for, so a slow one holds up only itself. */
export function emptyOutbox(service: Service, pauseMs: number, { outbox, ready, sendNext }: Sender): Job {
  const lanes = new Map<string, { done: Promise<void>; cutOff: AbortController }>();

  function openLane(receiver: string, stopped: AbortSignal): void {
    const cutOff = new AbortController();
    const done = (async () => {
      while (!stopped.aborted && (await sendNext(receiver, cutOff.signal)));
    })()
      .catch((error: unknown) => reportFailure(service, error, stopped))
      .finally(() => lanes.delete(receiver));
    lanes.set(receiver, { done, cutOff });
  }

  const looking = repeat(service, pauseMs, async (stopped) => {
    for (const receiver of await ready()) if (!lanes.has(receiver)) openLane(receiver, stopped);
  });
  const pruning = repeat(service, PRUNE_PAUSE_MS, async () => {
    await service.db
      .delete(outbox)
      .where(lt(outbox.createdAt, sql`now() - make_interval(days => ${KEPT_DAYS})`));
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
