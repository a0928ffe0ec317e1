import { authorise } from "@/lib/access/permissions";
import type { Experiment, ExperimentSummary } from "@/lib/engine/model/experiment";
import type { Context } from "../context";
import { listStudies, type StudyQuery } from "../studies/list-studies";
import { readLooks } from "../studies/looks";
import { findStudy, type RowOf } from "../studies/rows";
import { readFindings, toLook } from "./read-findings";

export interface ExperimentPage {
  data: ExperimentSummary[];
  next: number | null;
}

function toSummary(row: RowOf<"experiment">): ExperimentSummary {
  const { id, flag, environment, status, startedBy } = row;
  const { control, metrics, stickiness } = row.plan;
  const times = { startedAt: row.startedAt.toISOString(), endedAt: row.endedAt?.toISOString() ?? null };
  return { id, flag, environment, status, control, metrics, stickiness, startedBy, ...times };
}

/** Newest first. */
export async function listExperiments(
  { actor, service: { db } }: Context,
  query: StudyQuery = {},
): Promise<ExperimentPage> {
  authorise(actor, "read");
  const { rows, next } = await listStudies(db, "experiment", query);
  return { data: rows.map(toSummary), next };
}

/** With every event that has been acknowledged. The last look is this one. */
export async function readExperiment({ actor, service: { db } }: Context, id: number): Promise<Experiment> {
  authorise(actor, "read");
  const row = await findStudy(db, "experiment", id);
  const [findings, earlier] = await Promise.all([readFindings(db, row), readLooks(db, id)]);
  const at = (row.endedAt ?? new Date()).toISOString();
  const looks = findings.variants.some(({ units }) => units > 0)
    ? [...earlier.filter((look) => look.at < at), { ...toLook(findings), at }]
    : [];
  return { ...toSummary(row), ...findings, looks };
}
