import type { PgDatabase } from "drizzle-orm/pg-core";
import { drizzle, type PostgresJsDatabase, type PostgresJsQueryResultHKT } from "drizzle-orm/postgres-js";
import postgres from "postgres";

export type Database = PostgresJsDatabase & { $client: postgres.Sql };

/** The database, or a transaction in it. */
export type Queryable = PgDatabase<PostgresJsQueryResultHKT>;

type Limits = Partial<Record<"max" | "query_timeout" | "connect_timeout", number>>;

/** Dates and strings are exchanged as text. PgBouncer passes these three on, and refuses most others. */
const SESSION = { datestyle: "ISO", timezone: "UTC", standard_conforming_strings: "on" };

/** Begins each transaction that writes. Without it, the database takes the writer for release 0.1.0 and refuses. */
export const DECLARE_UPGRADED = "set local flagyard.upgraded = on";

export function connect(url: string, options: Limits = {}): Database {
  const client = postgres(url, {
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
  });
  // Set afterwards, because the driver lets the URL override its options.
  Object.assign(client.options.connection, SESSION);
  return drizzle(client);
}
