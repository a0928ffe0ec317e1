import { and, eq, gte, ilike, inArray, isNull, lt, or, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { effects, history, revisions } from "@/db/schema/history";
import { CHANGE_TYPES, FLAG_CHANGE_TYPES } from "@/lib/engine/model/changes";
import { nameSchema } from "@/lib/engine/model/schema/text";

const instantSchema = z.iso.datetime({ offset: true });
export const historyQuerySchema = z
  .strictObject({
    environment: nameSchema,
    flag: nameSchema,
    workspace: nameSchema,
    type: z.enum(CHANGE_TYPES),
    actor: nameSchema,
    comment: nameSchema,
    since: instantSchema,
    until: instantSchema,
    /** The `next` of the page before. */
    before: z.int32(),
    limit: z.int().min(1).max(100),
  })
  .partial();
export type HistoryQuery = z.input<typeof historyQuerySchema>;

export function changeFilter({ environment, flag, workspace, type }: HistoryQuery): SQL | undefined {
  return and(
    environment ? eq(history.environment, environment) : undefined,
    // A pack or a category may share a flag's name.
    flag ? and(eq(history.subject, flag), inArray(history.type, FLAG_CHANGE_TYPES)) : undefined,
    workspace ? eq(history.workspace, workspace) : undefined,
    type ? eq(history.type, type) : undefined,
  );
}

/** A LIKE pattern in which the text has no wildcards. */
export function containing(text: string): string {
  return `%${text.replace(/[\\%_]/g, "\\$&")}%`;
}

export function revisionFilter({ actor, comment, since, until }: HistoryQuery): SQL | undefined {
  return and(
    actor ? eq(revisions.actor, actor) : undefined,
    comment ? ilike(revisions.comment, containing(comment)) : undefined,
    since ? gte(revisions.at, new Date(since)) : undefined,
    until ? lt(revisions.at, new Date(until)) : undefined,
  );
}

/** Undefined unless the query asks whose answers changed. Effects are not kept by workspace. */
export function effectFilter({ environment, flag, workspace }: HistoryQuery): SQL | undefined {
  if (workspace) return undefined;
  return and(
    environment ? eq(effects.environment, environment) : undefined,
    flag ? eq(effects.flag, flag) : undefined,
  );
}

/** The changes that can have caused an effect that the query asks for. */
export function causeFilter({ environment, type }: HistoryQuery): SQL | undefined {
  return and(
    environment ? or(isNull(history.environment), eq(history.environment, environment)) : undefined,
    type ? eq(history.type, type) : undefined,
  );
}

/** The changes that match and, of a revision that matches only by its effects, their causes. */
export async function shownChanges(
  db: Queryable,
  query: HistoryQuery,
  among?: number[],
): Promise<SQL | undefined> {
  const [direct, reached] = [changeFilter(query), effectFilter(query)];
  if (!reached) return direct;
  const indirect = await db
    .select({ revision: effects.revision })
    .from(effects)
    .where(and(reached, among && inArray(effects.revision, among)))
    .except(
      db
        .select({ revision: history.revision })
        .from(history)
        .where(and(direct, among && inArray(history.revision, among))),
    );
  if (indirect.length === 0) return direct;
  const numbers = `{${indirect.map(({ revision }) => revision)}}`;
  return or(direct, and(sql`${history.revision} = any(${numbers}::text::int[])`, causeFilter(query)));
}
