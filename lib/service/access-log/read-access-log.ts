import { and, asc, desc, eq, gt, gte, ilike, like, lt, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import { accessLog } from "@/db/schema/access-log";
import { ACCESS_ACTIONS, type AccessEntry, SUBJECT_KINDS } from "@/lib/access/log-entry";
import { authorise } from "@/lib/access/permissions";
import { nameSchema } from "@/lib/engine/model/schema/text";
import { CSV_START, csvRow } from "@/lib/formats/csv";
import type { Context } from "../context";
import { containing, historyQuerySchema } from "../history/history-query";
import { parse } from "../parse";

export const accessQuerySchema = historyQuerySchema
  .pick({ actor: true, since: true, until: true, before: true, limit: true })
  .extend({
    kind: z.enum(SUBJECT_KINDS),
    action: z.enum(ACCESS_ACTIONS),
    subject: nameSchema.describe("A user's email, or the name of a team, token or webhook."),
    search: nameSchema.describe("Text in the actor, the subject, `from` or `to`."),
  })
  .partial();
export type AccessQuery = z.input<typeof accessQuerySchema>;

export interface AccessPage {
  data: AccessEntry[];
  next: number | null;
}

const CSV_PAGE = 500;
const CSV_COLUMNS = "id at actor actor_type actor_id action subject subject_id from to reason".split(" ");

function matching({
  kind,
  action,
  actor,
  subject,
  search,
  since,
  until,
  before,
}: AccessQuery): SQL | undefined {
  const texts = [accessLog.actor, accessLog.subject, accessLog.from, accessLog.to];
  return and(
    kind ? like(accessLog.action, `${kind}.%`) : undefined,
    action ? eq(accessLog.action, action) : undefined,
    actor ? eq(accessLog.actor, actor) : undefined,
    subject ? eq(accessLog.subject, subject) : undefined,
    search ? or(...texts.map((column) => ilike(sql`${column}::text`, containing(search)))) : undefined,
    since ? gte(accessLog.at, new Date(since)) : undefined,
    until ? lt(accessLog.at, new Date(until)) : undefined,
    before === undefined ? undefined : lt(accessLog.id, before),
  );
}

/** Newest first. */
export async function listAccessLog(
  { service, actor }: Context,
  input: AccessQuery = {},
): Promise<AccessPage> {
  authorise(actor, "manage");
  const { limit = 50, ...query } = parse(accessQuerySchema, input);
  // Before the first load there may not even be tables.
  service.cache.get();
  const rows = await service.db
    .select()
    .from(accessLog)
    .where(matching(query))
    .orderBy(desc(accessLog.id))
    .limit(limit + 1);
  const data = rows.slice(0, limit).map((row) => ({ ...row, at: row.at.toISOString() }));
  return { data, next: rows.length > limit ? (data.at(-1)?.id ?? null) : null };
}

/** Every entry that matches, oldest first, as CSV. Each piece is read when it is asked for. */
export function exportAccessLog({ service, actor }: Context, input: AccessQuery): AsyncIterable<string> {
  authorise(actor, "manage");
  const filter = matching(parse(accessQuerySchema, input));
  service.cache.get();

  async function* pieces(): AsyncIterable<string> {
    let start = CSV_START + csvRow(CSV_COLUMNS);
    for (let after: number | undefined = 0; after !== undefined; start = "") {
      const rows: (typeof accessLog.$inferSelect)[] = await service.db
        .select()
        .from(accessLog)
        .where(and(gt(accessLog.id, after), filter))
        .orderBy(asc(accessLog.id))
        .limit(CSV_PAGE);
      const lines = rows.map((row) =>
        csvRow([
          ...[row.id, row.at.toISOString(), row.actor, row.actorType, row.actorId],
          ...[row.action, row.subject, row.subjectId],
          ...[row.from, row.to].map((facts) => facts && JSON.stringify(facts)),
          row.reason,
        ]),
      );
      yield start + lines.join("");
      after = rows[CSV_PAGE - 1]?.id;
    }
  }
  return pieces();
}
