import type { Logger } from "pino";
import { connect, type Database } from "@/db/connection";
import { isOutage } from "@/db/errors";
import { FlagyardError, isFlagyardError } from "@/lib/engine/errors";
import type { Settings } from "@/lib/server/settings";
import type { Service } from "./context";
import { sharedSecret } from "./instance-values";
import { prepareDatabase } from "./prepare-database";
import { followDatabase } from "./snapshot/follow-database";
import { SnapshotCache } from "./snapshot/snapshot-cache";
import { loggable } from "./to-refusal";

interface Options {
  settings: Settings;
  databaseUrl: string;
  log: Logger;
}

/** Throws for a database that can never work. One that is only down leaves the service waiting for it. */
export async function openService({ settings, databaseUrl, log }: Options): Promise<Service> {
  const db = connectTo(databaseUrl);
  const cache = new SnapshotCache(db, settings, log);
  let sessionSecret: string | undefined;

  async function sync(): Promise<void> {
    if (!sessionSecret) {
      await prepareDatabase(db, settings.environment);
      sessionSecret = await sharedSecret(db, "session_secret");
    }
    await cache.sync();
  }

  try {
    await sync();
  } catch (error) {
    if (!isOutage(error)) {
      await db.$client.end({ timeout: 0 });
      if (isFlagyardError(error)) throw error;
      throw new FlagyardError(
        "invalid",
        `The database in DATABASE_URL cannot be used: ${loggable(error).message}.`,
      );
    }
  }
  const follower = followDatabase(db, sync, settings.cacheTtlMs, log);
  await follower.refresh();

  return {
    db,
    cache,
    follower,
    settings,
    log,
    async sessionSecret() {
      if (!sessionSecret) throw new FlagyardError("unavailable", "The database has not been reached yet.");
      return sessionSecret;
    },
    async close() {
      follower.stop();
      await db.$client.end({ timeout: 5 });
    },
  };
}

function connectTo(url: string): Database {
  try {
    if (/^postgres(ql)?:\/\//.test(url)) return connect(url);
  } catch {
    // The parser's own message would quote the password.
  }
  throw new FlagyardError(
    "invalid",
    "DATABASE_URL must look like postgres://user:password@host:5432/database.",
  );
}
