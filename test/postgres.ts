import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import postgres from "postgres";
import { openDatabase } from "@/lib/server/database/open-database";

/** Global set-up of Vitest and Playwright: one real PostgreSQL for the whole run. */
export default async function setup(): Promise<() => Promise<void>> {
  const dataDir = await mkdtemp(join(tmpdir(), "flagyard-test-"));
  const database = await openDatabase({ dataDir, databaseUrl: undefined }, pino({ level: "warn" }));
  const sql = postgres(database.url, { max: 1 });
  // This cluster is thrown away. Tests of durability run a server with its own data folder.
  await sql`alter system set fsync = off`;
  await sql`select pg_reload_conf()`;
  await sql.end();
  process.env.TEST_POSTGRES_URL = database.url;
  return async () => {
    await database.close();
    await rm(dataDir, { recursive: true, force: true });
  };
}
