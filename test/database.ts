import { randomBytes } from "node:crypto";
import postgres from "postgres";

/** The URL of a new, empty database in the run's PostgreSQL. */
export async function createDatabase(): Promise<string> {
  const cluster = process.env.TEST_POSTGRES_URL;
  if (!cluster) throw new Error("No test PostgreSQL is running: test/postgres.ts must be the global set-up.");
  const url = new URL(`/test_${randomBytes(8).toString("hex")}`, cluster);
  await query(cluster, `create database ${url.pathname.slice(1)}`);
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
