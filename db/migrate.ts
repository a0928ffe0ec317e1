import { type MigrationMeta, readMigrationFiles } from "drizzle-orm/migrator";
import type { TransactionSql } from "postgres";
import { type Database, DECLARE_UPGRADED } from "./connection";

/** What has been applied, as Drizzle's migrator records it. */
export const JOURNAL = "drizzle.flagyard_migrations";

/** Needs one connection, and writes nothing to a database that is up to date, which may be read-only. */
export async function migrate(db: Database, migrationsFolder: string): Promise<void> {
  await db.$client.begin("isolation level read committed", async (tx) => {
    await tx.unsafe(
      "set local statement_timeout = 0; set local lock_timeout = 0; set local search_path = public",
    );
    // Replicas that start together take turns. The lock is held by a transaction so that a pooler keeps it.
    await tx`select pg_advisory_xact_lock(hashtext('flagyard.migrate'))`;
    const last = (await lastMigratedAt(tx)) ?? 0;
    const due = readMigrationFiles({ migrationsFolder }).filter(({ folderMillis }) => folderMillis > last);
    if (due.length > 0) await applyMigrations(tx, due);
  });
}

/** The last applied migration's `folderMillis`. Undefined for a database that Flagyard has never used. */
export async function lastMigratedAt(tx: TransactionSql): Promise<number | undefined> {
  // Not `to_regclass`, whose cache can miss what was created while this transaction waited for a lock.
  const journals = await tx`select from pg_tables where schemaname || '.' || tablename = ${JOURNAL}`;
  if (journals.length === 0) return undefined;
  const [last] = await tx`select max(created_at) as at from ${tx(JOURNAL)}`;
  return last?.at ? Number(last.at) : undefined;
}

/** Drizzle's migrator can neither stop at a given migration nor join a transaction. */
export async function applyMigrations(
  tx: TransactionSql,
  migrations: readonly MigrationMeta[],
): Promise<void> {
  await tx.unsafe(DECLARE_UPGRADED);
  await tx`create schema if not exists drizzle`;
  await tx`create table if not exists ${tx(JOURNAL)} (id serial primary key, hash text not null, created_at bigint)`;
  for (const { sql, hash, folderMillis } of migrations) {
    for (const statement of sql) await tx.unsafe(statement);
    await tx`insert into ${tx(JOURNAL)} (hash, created_at) values (${hash}, ${folderMillis})`;
  }
}
