import { and, desc, eq, isNull, lt, sql } from "drizzle-orm";
import { z } from "zod";
import { rolloutSteps, studies } from "@/db/schema/studies";
import { authorise } from "@/lib/access/permissions";
import type { Rollout, RolloutSummary } from "@/lib/engine/model/rollouts";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";
import { readLooks } from "../studies/looks";
import { findStudy, isOfKind } from "../studies/rows";
import { readingOf, toSummary } from "./rows";

const PAGE_SIZE = 100;

export const rolloutQuerySchema = z.strictObject({
  flag: nameSchema.optional(),
  environment: nameSchema.optional().describe("Without it, every environment's."),
  view: z.enum(["all", "open"]).default("all").describe("`open` leaves out those that have ended."),
  before: z.int32().optional(),
});
export type RolloutQuery = z.input<typeof rolloutQuerySchema>;

export interface RolloutPage {
  data: RolloutSummary[];
  next: number | null;
}

/** Newest first. */
export async function listRollouts(
  { actor, service: { db } }: Context,
  input: RolloutQuery = {},
): Promise<RolloutPage> {
  authorise(actor, "read");
  const { flag, environment, view, before } = parse(rolloutQuerySchema, input);
  const rows = await db
    .select()
    .from(studies)
    .where(
      and(
        sql`${studies.plan} ->> 'kind' = 'rollout'`,
        flag === undefined ? undefined : eq(studies.flag, flag),
        environment === undefined ? undefined : eq(studies.environment, environment),
        view === "open" ? isNull(studies.endedAt) : undefined,
        before === undefined ? undefined : lt(studies.id, before),
      ),
    )
    .orderBy(desc(studies.id))
    .limit(PAGE_SIZE + 1);
  const data = rows.slice(0, PAGE_SIZE).flatMap((row) => (isOfKind(row, "rollout") ? toSummary(row) : []));
  return { data, next: rows.length > PAGE_SIZE ? (data.at(-1)?.id ?? null) : null };
}

export async function readRollout({ actor, service: { db } }: Context, id: number): Promise<Rollout> {
  authorise(actor, "read");
  const row = await findStudy(db, "rollout", id);
  const steps = await db
    .select()
    .from(rolloutSteps)
    .where(eq(rolloutSteps.study, id))
    .orderBy(rolloutSteps.id);
  return {
    ...toSummary(row),
    ...readingOf(row),
    steps: steps.map(({ id: _id, study: _study, at, ...step }) => ({ ...step, at: at.toISOString() })),
    looks: await readLooks(db, id),
    retryGroupId: row.status === "rolled-back" ? `${row.flag.slice(0, 80)}-retry-${id}` : null,
    alarmPath: `/api/flags/${encodeURIComponent(row.flag)}/alarm`,
  };
}
