import type { Logger } from "pino";
import type { Database } from "@/db/connection";
import { loggable } from "../to-refusal";
import type { Watchdog } from "./watchdog";

export const CHANNEL = "flagyard";
const SIGNED_OUT = "signed-out:";
const RETRY_MS = 1000;

export interface Follower {
  /** Whether the last attempt to reach the database worked. */
  readonly reachable: boolean;
  /** Never rejects: a failure is logged and tried again. */
  refresh(): Promise<void>;
  stop(): void;
}

interface Options {
  db: Database;
  watchdog: Watchdog;
  sync(): Promise<void>;
  onSignOut(userId: string): void;
  ttlMs: number;
  log: Logger;
}

/** Runs `sync` on each notification, around a lost LISTEN connection, when the TTL passes, and until it works. */
export function followDatabase({ db, watchdog, sync, onSignOut, ttlMs, log }: Options): Follower {
  let reachable = true;
  let listening = false;
  let stopped = false;
  let timer: NodeJS.Timeout | undefined;

  function onNotification(payload: string): void {
    if (payload.startsWith(SIGNED_OUT)) onSignOut(payload.slice(SIGNED_OUT.length));
    else refresh();
  }

  function listen(): void {
    if (listening || stopped) return;
    listening = true;
    // Once it has worked, the driver listens again by itself. A pooler may refuse it for good.
    db.$client.listen(CHANNEL, onNotification, refresh, refresh).catch(() => {
      listening = false;
    });
  }

  function schedule(): void {
    clearTimeout(timer);
    if (!stopped) timer = setTimeout(refresh, reachable ? ttlMs : Math.min(ttlMs, RETRY_MS)).unref();
  }

  function lose(why: string): void {
    if (reachable && !stopped) log.error(`The database cannot be read (${why}). Trying again every second.`);
    reachable = false;
    schedule();
  }

  async function refresh(): Promise<void> {
    if (stopped) return;
    try {
      await watchdog.guard(sync);
      if (!reachable) log.info("The database is back");
      reachable = true;
      listen();
      schedule();
    } catch (error) {
      lose(loggable(error).message);
    }
  }

  // Only the first time: a stream of failing writes must not keep putting off the retry.
  watchdog.onSilence = () => reachable && lose("it does not answer");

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
