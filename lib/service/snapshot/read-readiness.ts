import { setTimeout as sleep } from "node:timers/promises";
import type { Service } from "../context";

/** Below the second that Kubernetes gives a probe: a silent database must not take every replica out of service. */
const WAIT_MS = 500;

/** Asks the database, since behind a pooler no lost LISTEN connection tells of an outage. */
export async function readReadiness({
  cache,
  follower,
  watchdog,
}: Service): Promise<{ ready: boolean; database: "reachable" | "unreachable" }> {
  const answers = follower.reachable && (await Promise.race([watchdog.check(), sleep(WAIT_MS, false)]));
  return { ready: cache.current !== undefined, database: answers ? "reachable" : "unreachable" };
}
