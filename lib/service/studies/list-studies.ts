import { and, desc, eq, isNull, lt, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Study } from "@/lib/engine/model/studies";
import { parse } from "../parse";
import { isOfKind, type RowOf } from "./rows";

const PAGE_SIZE = 100;

export const studyQuerySchema = z.strictObject({
  flag: nameSchema.optional(),
  environment: nameSchema.optional().describe("Without it, every environment's."),
  view: z
    .enum(["all", "open", "recent"])
    .default("all")
    .describe("`open` leaves out those that have ended, and `recent` those that ended over three days ago."),
  before: z.int32().optional(),
});
export type StudyQuery = z.input<typeof studyQuerySchema>;

/** Newest first. */
export async function listStudies<Kind extends Study["kind"]>(
  db: Queryable,
  kind: Kind,
  input: StudyQuery,
): Promise<{ rows: RowOf<Kind>[]; next: number | null }> {
  const { flag, environment, view, before } = parse(studyQuerySchema, input);
  const found = await db
    .select()
    .from(studies)
    .where(
      and(
        sql`${studies.plan} ->> 'kind' = ${kind}`,
        flag === undefined ? undefined : eq(studies.flag, flag),
        environment === undefined ? undefined : eq(studies.environment, environment),
        view === "open" ? isNull(studies.endedAt) : undefined,
        view === "recent" ? sql`coalesce(${studies.endedAt}, now()) > now() - interval '3 days'` : undefined,
        before === undefined ? undefined : lt(studies.id, before),
      ),
    )
    .orderBy(desc(studies.id))
    .limit(PAGE_SIZE + 1);
  const rows = found.slice(0, PAGE_SIZE).filter((row) => isOfKind(row, kind));
  return { rows, next: found.length > PAGE_SIZE ? (rows.at(-1)?.id ?? null) : null };
}
