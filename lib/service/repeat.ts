import { setTimeout as sleep } from "node:timers/promises";
import { isOutage } from "@/db/errors";
import type { Service } from "./context";
import { loggable } from "./to-refusal";

export interface Job {
  /** Waits for the round that is under way. */
  close(): Promise<void>;
}

/** Runs `round` again and again, `pauseMs` apart, while the database can be reached. */
export function repeat(
  service: Service,
  pauseMs: number,
  round: (stopped: AbortSignal) => Promise<void>,
): Job {
  const stop = new AbortController();
  const { signal } = stop;
  const running = (async () => {
    while (!signal.aborted) {
      if (service.cache.current && service.follower.reachable)
        await round(signal).catch((error: unknown) => reportFailure(service, error, signal));
      await sleep(pauseMs, undefined, { signal, ref: false }).catch(() => {});
    }
  })();
  return {
    close() {
      stop.abort();
      return running;
    },
  };
}

export function reportFailure({ log }: Service, error: unknown, stopped: AbortSignal): void {
  if (!isOutage(error) && !stopped.aborted) log.error({ error: loggable(error) }, "A background job failed");
}
