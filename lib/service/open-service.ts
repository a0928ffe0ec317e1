import { setTimeout as sleep } from "node:timers/promises";
import { isMainThread } from "node:worker_threads";
import type { Logger } from "pino";
import { supervised } from "@/db/supervised";
import { FlagyardError, isFlagyardError } from "@/lib/engine/model/errors";
import type { Settings } from "@/lib/system/settings";
import { connectTo } from "./connect-to";
import type { Service } from "./context";
import { Intake } from "./events/intake";
import { sharedSecret } from "./instance-values";
import { prepareDatabase } from "./prepare-database";
import { Problems } from "./problems";
import { announceRevocation } from "./revocations";
import { followDatabase } from "./snapshot/follow-database";
import { noticeLostRevisions } from "./snapshot/notice-lost-revisions";
import { sharedRun } from "./snapshot/shared-run";
import { SnapshotCache } from "./snapshot/snapshot-cache";
import { PROBE, Watchdog } from "./snapshot/watchdog";
import { isUnavailable, loggable } from "./to-refusal";
import { TokenStore } from "./tokens/token-store";
import { UsageBuffer } from "./usage/usage-buffer";
import { forgetSessionsOf } from "./users/known-sessions";
import { Workers } from "./workers/workers";

const CATCH_UP_GAP_MS = 250;
const FLUSH_WAIT_MS = 1_000;

interface Options {
  settings: Settings;
  databaseUrl: string;
  log: Logger;
  /** The built `lib/server/worker.ts`. Without it, heavy work is done in place. */
  workerFile?: string;
}

/** Throws for a database that can never work. One that is only down leaves the service waiting for it. */
export async function openService({ settings, databaseUrl, log, workerFile }: Options): Promise<Service> {
  const pool = connectTo(databaseUrl);
  const problems = new Problems(isMainThread ? log : undefined);
  const watchdog = new Watchdog(pool, connectTo(databaseUrl, PROBE), problems);
  const db = supervised(pool, watchdog);
  const cache = new SnapshotCache(db, settings, log);
  cache.onBreak = (...found) => noticeLostRevisions(problems, ...found);
  let sessionSecret: string | undefined;

  const tokens = new TokenStore(db, settings.adminToken, (id) => announceRevocation(service, id));
  // One at a time: migrations that waited for each other would use up the connections that they need.
  const prepare = sharedRun(async () => {
    if (sessionSecret) return;
    await prepareDatabase(db, settings.environment);
    sessionSecret = await sharedSecret(db, "session_secret");
  });

  async function sync(): Promise<void> {
    await prepare();
    // Tokens first, so that a replica that is ready knows them.
    await tokens.sync();
    await cache.sync();
  }

  try {
    await watchdog.guard(sync);
  } catch (error) {
    if (!isUnavailable(error)) {
      await Promise.all([tokens.close(), watchdog.close()]);
      await db.$client.end({ timeout: 0 });
      if (isFlagyardError(error)) throw error;
      throw new FlagyardError(
        "invalid",
        `The database in DATABASE_URL cannot be used: ${loggable(error).message}.`,
      );
    }
  }
  const follower = followDatabase({
    db,
    watchdog,
    sync,
    onSignOut: (userId) => forgetSessionsOf(service, userId),
    ttlMs: settings.cacheTtlMs,
    problems,
  });
  // The database has deleted them with their environment, but its notification may never come.
  cache.subscribe(({ environments }) => {
    if (tokens.drop(({ actor }) => actor.environment !== null && !environments.has(actor.environment)))
      follower.refresh();
  });

  const service: Service = {
    db,
    cache,
    follower,
    watchdog,
    problems,
    awaitsAdmin: settings.adminEmail !== undefined,
    tokens,
    usage: new UsageBuffer(db, settings.usageRetentionDays, log),
    rolloutCounts: { looks: 0, rollbacks: 0, held: 0 },
    intakes: { servers: new Intake(), browsers: new Intake() },
    workers: workerFile ? new Workers(workerFile, { settings, databaseUrl }, log) : undefined,
    catchUp: sharedRun(follower.refresh, CATCH_UP_GAP_MS),
    settings,
    log,
    async sessionSecret() {
      if (!sessionSecret) throw new FlagyardError("unavailable", "The database has not been reached yet.");
      return sessionSecret;
    },
    async close() {
      follower.stop();
      await service.workers?.close();
      const flushed = Promise.all([tokens.close(), service.usage.close()]);
      await Promise.race([flushed, sleep(FLUSH_WAIT_MS, undefined, { ref: false })]);
      await Promise.all([watchdog.close(), db.$client.end({ timeout: 2 })]);
    },
  };
  await follower.refresh();
  return service;
}
