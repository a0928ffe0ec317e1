import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import postgres from "postgres";
import { openDatabase } from "@/lib/server/database/open-database";

export interface Postgres {
  /** The URL of a new, empty database. */
  create(name: string): Promise<string>;
  close(): Promise<void>;
}

export async function runSql(url: string, statement: string): Promise<void> {
  const sql = postgres(url, { max: 1 });
  await sql.unsafe(statement).finally(() => sql.end());
}

/** One PostgreSQL for every server, as durable as in production. */
export async function startPostgres(): Promise<Postgres> {
  const dataDir = await mkdtemp(join(tmpdir(), "flagyard-bench-"));
  const { url, close } = await openDatabase({ dataDir, databaseUrl: undefined }, pino({ level: "warn" }));
  return {
    async create(name) {
      await runSql(url, `create database ${name}`);
      return new URL(`/${name}`, url).href;
    },
    close: () => close().then(() => rm(dataDir, { recursive: true, force: true })),
  };
}
