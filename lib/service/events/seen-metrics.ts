import { and, asc, eq, gt, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { seenMetrics } from "@/db/schema/events";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise } from "@/lib/access/permissions";
import type { SeenMetric } from "@/lib/engine/model/experiment";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";

/** For an environment's servers, and as many for its browsers, so that visitors cannot crowd out a server's names. */
const MAX_NAMES = 200;
export const LATELY = sql`now() - interval '7 days'`;

/** Writes a name at most once a minute. The newest names push out the oldest. */
export async function noteMetrics(
  tx: Queryable,
  { environment, fromBrowser }: { environment: string; fromBrowser: boolean },
  names: ReadonlySet<string>,
): Promise<void> {
  if (names.size === 0) return;
  const own = sql`environment = ${environment} and from_browser = ${fromBrowser}`;
  const written = await tx.execute(sql`
    insert into ${seenMetrics} (environment, from_browser, metric)
    select ${environment}, ${fromBrowser}, name
    from json_array_elements_text(${JSON.stringify([...names].slice(0, MAX_NAMES))}::text::json) as name
    where name not in (select metric from ${seenMetrics} where ${own} and seen_at > now() - interval '1 minute')
    order by name
    on conflict (environment, from_browser, metric) do update set seen_at = excluded.seen_at
    returning 1`);
  if (written.length === 0) return;
  await tx.execute(sql`
    delete from ${seenMetrics} where ${own} and metric in (
      select metric from ${seenMetrics} where ${own} and metric in (
        select metric from ${seenMetrics} where ${own} order by seen_at desc, metric offset ${MAX_NAMES})
      for update skip locked)`);
}

const querySchema = z.strictObject({ environment: nameSchema.optional() });

export async function listSeenMetrics(
  { actor, service }: Context,
  input: z.input<typeof querySchema> = {},
): Promise<SeenMetric[]> {
  authorise(actor, "read");
  const { environment } = service.cache.get(environmentFor(actor, parse(querySchema, input).environment));
  const rows = await service.db
    .select({
      metric: seenMetrics.metric,
      seenAt: sql`max(${seenMetrics.seenAt})`.mapWith(seenMetrics.seenAt),
      onlyFromBrowsers: sql<boolean>`bool_and(${seenMetrics.fromBrowser})`,
    })
    .from(seenMetrics)
    .where(and(eq(seenMetrics.environment, environment), gt(seenMetrics.seenAt, LATELY)))
    .groupBy(seenMetrics.metric)
    .orderBy(asc(seenMetrics.metric));
  return rows.map(({ seenAt, ...row }) => ({ ...row, lastSeenAt: seenAt.toISOString() }));
}
