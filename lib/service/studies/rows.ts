import { eq } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { ExperimentStatus, RolloutStatus, Study } from "@/lib/engine/model/studies";
import { parse } from "../parse";

export type StudyRow = typeof studies.$inferSelect;

export type RowOf<Kind extends Study["kind"]> = StudyRow & {
  plan: Extract<Study, { kind: Kind }>;
  status: Kind extends "rollout" ? RolloutStatus : ExperimentStatus;
};

export function isOfKind<Kind extends Study["kind"]>(row: StudyRow, kind: Kind): row is RowOf<Kind> {
  return row.plan.kind === kind;
}

export async function findStudy<Kind extends Study["kind"]>(
  db: Queryable,
  kind: Kind,
  id: number,
  { lock = false } = {},
): Promise<RowOf<Kind>> {
  const query = db
    .select()
    .from(studies)
    .where(eq(studies.id, parse(z.int32(), id)));
  // A weaker lock than "update", so that events which refer to the row do not wait.
  const [row] = await (lock ? query.for("no key update") : query);
  if (!row || !isOfKind(row, kind)) throw new FlagyardError("not_found", `There is no ${kind} ${id}.`);
  return row;
}

export interface StartedStudy {
  kind: Study["kind"];
  id: number;
  flag: string;
}

export async function listStartedBy(db: Queryable, revision: number): Promise<StartedStudy[]> {
  const rows = await db.select().from(studies).where(eq(studies.revision, revision)).orderBy(studies.id);
  return rows.map(({ plan, id, flag }) => ({ kind: plan.kind, id, flag }));
}
