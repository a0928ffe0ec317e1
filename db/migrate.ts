import { sql } from "drizzle-orm";
import { migrate as runMigrations } from "drizzle-orm/postgres-js/migrator";
import type { Database } from "./connection";

export async function migrate(db: Database, migrationsFolder: string): Promise<void> {
  // Replicas that start together take turns. The lock is held by a transaction so that a pooler keeps it.
  await db.transaction(async (lockHolder) => {
    await lockHolder.execute(sql`select pg_advisory_xact_lock(hashtext('flagyard.migrate'))`);
    await runMigrations(db, { migrationsFolder, migrationsTable: "flagyard_migrations" });
  });
}
