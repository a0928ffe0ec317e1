import { eq } from "drizzle-orm";
import { rolloutSteps } from "@/db/schema/studies";
import { authorise } from "@/lib/access/permissions";
import type { Rollout, RolloutSummary } from "@/lib/engine/model/rollouts";
import type { Context } from "../context";
import { listStudies, type StudyQuery } from "../studies/list-studies";
import { readLooks } from "../studies/looks";
import { findStudy } from "../studies/rows";
import { readingOf, toSummary } from "./rows";

export interface RolloutPage {
  data: RolloutSummary[];
  next: number | null;
}

/** Newest first. */
export async function listRollouts(
  { actor, service: { db } }: Context,
  query: StudyQuery = {},
): Promise<RolloutPage> {
  authorise(actor, "read");
  const { rows, next } = await listStudies(db, "rollout", query);
  return { data: rows.map(toSummary), next };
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
