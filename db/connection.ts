import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";

export type Database = PostgresJsDatabase & { $client: postgres.Sql };

/** The database, or a transaction in it. */
export type Queryable = PgDatabase<PostgresJsQueryResultHKT>;

export function connect(url: string, options: { max?: number; query_timeout?: number } = {}): Database {
  return drizzle(
    postgres(url, {
      // Prepared statements do not survive a transaction pooler.
      prepare: false,
      connect_timeout: 5,
      // A database that has stopped answering must fail a write, not hold it for ever.
      query_timeout: 120,
      keep_alive: 15,
      backoff: (attempt) => Math.min(0.05 * attempt, 0.5),
      onnotice: () => {},
      connection: { application_name: "flagyard" },
      ...options,
    }),
  );
}
