"use server";

import type { Experiment, SeenMetric } from "@/lib/engine/model/experiment";
import { listSeenMetrics } from "@/lib/service/events/seen-metrics";
import {
  type ExperimentPage,
  listExperiments,
  readExperiment,
} from "@/lib/service/experiments/read-experiments";
import type { NewExperiment } from "@/lib/service/experiments/start-and-stop";
import type { StudyQuery } from "@/lib/service/studies/list-studies";
import { type ActionResult, type HeavyResult, run, runHeavy } from "./run";

export type { ExperimentPage } from "@/lib/service/experiments/read-experiments";

export async function fetchExperiments(query: StudyQuery): Promise<ActionResult<ExperimentPage>> {
  return run(listExperiments, query);
}

export async function fetchExperiment(id: number): Promise<ActionResult<Experiment>> {
  return run(readExperiment, id);
}

export async function startExperimentAction(experiment: NewExperiment): Promise<HeavyResult<{ id: number }>> {
  return runHeavy("startExperiment", experiment);
}

export async function stopExperimentAction(id: number): Promise<HeavyResult<Experiment>> {
  return runHeavy("stopExperiment", id);
}

export async function fetchSeenMetrics(environment?: string): Promise<ActionResult<SeenMetric[]>> {
  return run(listSeenMetrics, { environment });
}
