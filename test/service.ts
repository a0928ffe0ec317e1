import pino from "pino";
import type { Actor, Role } from "@/lib/access/actor";
import type { Context } from "@/lib/service/context";
import { openService } from "@/lib/service/open-service";
import { readSettings } from "@/lib/system/settings";
import { createDatabase, MIGRATED } from "./database";
import { openInFile } from "./open-in-file";

export function userActor(role: Role, name: string = role): Actor {
  return { type: "user", id: `${name}-id`, name, email: `${name}@example.test`, role };
}

/** A service on a new database, or on the one in `env.DATABASE_URL`, as an admin. Closed after the file. */
export async function openTestService(env: Record<string, string> = {}) {
  const databaseUrl = env.DATABASE_URL ?? (await createDatabase(MIGRATED));
  const settings = readSettings({
    FLAGYARD_ENV_FILE: "/nonexistent/.env",
    ...env,
    DATABASE_URL: databaseUrl,
  });
  const logged: Record<string, unknown>[] = [];
  const log = pino({ level: "info" }, { write: (line) => void logged.push(JSON.parse(line)) });
  const service = await openService({ settings, databaseUrl, log, workerFile: process.env.TEST_WORKER_FILE });
  openInFile.push(service);
  const as = (actor: Actor): Context => ({ service, actor });
  return { service, databaseUrl, logged, as, admin: as(userActor("admin")) };
}
