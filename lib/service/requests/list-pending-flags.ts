import { inArray, sql } from "drizzle-orm";
import { requests } from "@/db/schema/requests";
import { authorise } from "@/lib/access/permissions";
import type { Effect } from "@/lib/engine/model/effects";
import { type ChangeRequest, PENDING } from "@/lib/engine/model/request";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";
import { readRoster } from "./roster";
import { BRIEF_COLUMNS, toChangeRequest } from "./rows";

export interface PendingFlags {
  request: ChangeRequest;
  /** The flags that it would write or give another answer. */
  flags: string[];
  effects: Effect[];
}

/** What is requested or scheduled in one environment, soonest first. */
export async function listPendingFlags(
  { actor, service, budget }: Context,
  input: string,
): Promise<PendingFlags[]> {
  authorise(actor, "read");
  const here = JSON.stringify({ here: parse(nameSchema, input) });
  const isPending = inArray(requests.status, PENDING);
  if (budget) {
    const count = sql<
      number | null
    >`sum(${requests.changeCount} + coalesce(jsonb_array_length(${requests.effects}), 0))::int`;
    const [all] = await service.db.select({ count }).from(requests).where(isPending);
    budget.spendOnChanges(all?.count ?? 0);
  }
  const rows = await service.db
    .select({
      ...BRIEF_COLUMNS,
      written: sql<string[]>`jsonb_path_query_array(${requests.changes},
          '$[*] ? (!exists(@.environment) || @.environment == $here).flag', ${here}::text::jsonb)`,
      reached: sql<Effect[] | null>`jsonb_path_query_array(${requests.effects},
          '$[*] ? (@.environment == $here)', ${here}::text::jsonb)`,
    })
    .from(requests)
    .where(isPending)
    .orderBy(sql`${requests.runAt} nulls first`, requests.id);
  const roster = await readRoster(service.db, rows);
  return rows.flatMap(({ written, reached, ...row }) => {
    const effects = reached ?? [];
    const flags = [...new Set([...written, ...effects.map(({ flag }) => flag)])];
    return flags.length > 0 ? { request: toChangeRequest(row, roster), flags, effects } : [];
  });
}
