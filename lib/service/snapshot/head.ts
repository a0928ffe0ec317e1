import { sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";

/** Raised by a forced refresh, which makes every replica load everything again. */
export const EPOCH = "cache_epoch";

/** A place in the database's history. `at` tells it from the same number in a restored database. */
export interface Head {
  revision: number;
  at: string;
  epoch: string;
}

export function cursorOf({ revision, at, epoch }: Head): string {
  return `${revision}.${at ? Date.parse(at).toString(36) : 0}.${epoch}`;
}

export async function readHead(db: Queryable): Promise<Head> {
  const [row] = await db.execute<{ revision: number | null; at: string | null; epoch: string | null }>(sql`
    select last.revision, to_json(last.at) #>> '{}' as at, (select value from instance_values where name = ${EPOCH}) as epoch
    from (select) as one left join (select revision, at from revisions order by revision desc limit 1) as last on true`);
  return {
    revision: row?.revision ?? 0,
    at: row?.at ? new Date(row.at).toISOString() : "",
    epoch: row?.epoch ?? "0",
  };
}
