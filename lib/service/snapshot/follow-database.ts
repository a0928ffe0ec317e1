import type { Logger } from "pino";
import type { Database } from "@/db/connection";
import { loggable } from "../to-refusal";

export const CHANNEL = "flagyard";
const RETRY_MS = 1000;

export interface Follower {
  /** Whether the last attempt to reach the database worked. */
  readonly reachable: boolean;
  /** Never rejects: a failure is logged and tried again. */
  refresh(): Promise<void>;
  stop(): void;
}

/** Runs `sync` on each notification, around a lost LISTEN connection, when the TTL passes, and until it works. */
export function followDatabase(
  db: Database,
  sync: () => Promise<void>,
  ttlMs: number,
  log: Logger,
): Follower {
  let reachable = true;
  let listening = false;
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;

  function listen(): void {
    if (listening || stopped) return;
    listening = true;
    // Once it has worked, the driver listens again by itself. A pooler may refuse it for good.
    db.$client.listen(CHANNEL, refresh, refresh, refresh).catch(() => {
      listening = false;
    });
  }

  async function refresh(): Promise<void> {
    if (stopped) return;
    try {
      await sync();
      if (!reachable) log.info("The database is back");
      reachable = true;
      listen();
    } catch (error) {
      if (reachable && !stopped)
        log.error(`The database cannot be read (${loggable(error).message}). Trying again every second.`);
      reachable = false;
    }
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(refresh, reachable ? ttlMs : Math.min(ttlMs, RETRY_MS)).unref();
  }

  return {
    get reachable() {
      return reachable;
    },
    refresh,
    stop() {
      stopped = true;
      clearTimeout(timer);
    },
  };
}
