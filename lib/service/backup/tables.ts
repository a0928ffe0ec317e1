import type { TransactionSql } from "postgres";
import { readMigrations } from "./migrations";

export interface Table {
  table: string;
  columns: string[];
}

const NAMING = /\b(?:create (?:unlogged )?table(?: if not exists)?|rename to)\s+(?:"?public"?\.)?"?(\w+)/gi;

/** The database's tables. One that no migration names is somebody else's, and is neither copied nor dropped. */
export async function findTables(tx: TransactionSql): Promise<{ ours: Table[]; others: string[] }> {
  const found = await tx<Table[]>`
    select relname as "table", json_agg(attname order by attnum) as columns
    from pg_class join pg_attribute on attrelid = pg_class.oid
    where relnamespace = 'public'::regnamespace and relkind = 'r'
      and attnum > 0 and not attisdropped and attgenerated = ''
    group by relname order by relname`;
  const statements = readMigrations().flatMap(({ sql }) => sql);
  const named = new Set([...statements.join("\n").matchAll(NAMING)].map(([, name]) => name));
  return {
    ours: found.filter(({ table }) => named.has(table)),
    others: found.map(({ table }) => table).filter((table) => !named.has(table)),
  };
}
