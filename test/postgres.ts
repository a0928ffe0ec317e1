import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import postgres from "postgres";
import { migrate } from "@/db/migrate";
import { openDatabase } from "@/lib/server/database/open-database";
import { connectTo } from "@/lib/service/connect-to";
import { migrationsFolder } from "@/lib/service/prepare-database";
import { MIGRATED } from "./database";

/** Global set-up of Vitest and Playwright: one real PostgreSQL for the whole run. */
export default async function setup(): Promise<() => Promise<void>> {
  const dataDir = await mkdtemp(join(tmpdir(), "flagyard-test-"));
  const open = () => openDatabase({ dataDir, databaseUrl: undefined }, pino({ level: "warn" }));
  const first = await open();
  const sql = postgres(first.url, { max: 1 });
  // This cluster is thrown away. Tests of durability run a server with its own data folder.
  await sql`alter system set fsync = off`;
  await sql`alter system set full_page_writes = off`;
  // It would visit each of the hundreds of databases that tests leave behind, every minute.
  await sql`alter system set autovacuum = off`;
  // Files that run side by side each keep several services open. This one needs a restart.
  await sql`alter system set max_connections = 400`;
  await sql`create database ${sql(MIGRATED)}`;
  await sql.end();
  await first.close();
  const database = await open();
  const template = connectTo(new URL(`/${MIGRATED}`, database.url).href);
  await migrate(template, migrationsFolder());
  await template.$client.end();
  process.env.TEST_POSTGRES_URL = database.url;
  return async () => {
    await database.close();
    await rm(dataDir, { recursive: true, force: true });
  };
}
