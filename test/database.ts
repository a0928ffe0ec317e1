import { randomBytes } from "node:crypto";
import postgres from "postgres";

/** The template that has had every migration and nothing else. */
export const MIGRATED = "migrated";

/** The URL of a new database in the run's PostgreSQL: an empty one, or a copy of `template`. */
export async function createDatabase(template = "template1"): Promise<string> {
  const cluster = process.env.TEST_POSTGRES_URL;
  if (!cluster) throw new Error("No test PostgreSQL is running: test/postgres.ts must be the global set-up.");
  const url = new URL(`/test_${randomBytes(8).toString("hex")}`, cluster);
  await query(cluster, `create database ${url.pathname.slice(1)} template ${template}`);
  return url.href;
}

/** Runs SQL on a connection of its own, as someone at a psql prompt would. */
export async function query(url: string, statement: string): Promise<postgres.Row[]> {
  const sql = postgres(url, { max: 1, onnotice: () => {} });
  try {
    return [...(await sql.unsafe(statement))];
  } finally {
    await sql.end();
  }
}
