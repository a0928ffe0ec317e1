"use server";

import type { Rollout } from "@/lib/engine/model/rollouts";
import type { Preview } from "@/lib/engine/plan/preview";
import { listRollouts, type RolloutPage, readRollout } from "@/lib/service/rollouts/read-rollouts";
import type { AdvanceOptions, CancelOptions, Remark } from "@/lib/service/rollouts/steer";
import type { StudyQuery } from "@/lib/service/studies/list-studies";
import { type ActionResult, type HeavyResult, run, runHeavy } from "./run";

export type { RolloutPage } from "@/lib/service/rollouts/read-rollouts";

export async function fetchRollouts(query: StudyQuery): Promise<ActionResult<RolloutPage>> {
  return run(listRollouts, query);
}

export async function fetchRollout(id: number): Promise<ActionResult<Rollout>> {
  return run(readRollout, id);
}

export async function pauseRolloutAction(id: number, remark?: Remark): Promise<HeavyResult<Rollout>> {
  return runHeavy("pauseRollout", id, remark);
}

export async function resumeRolloutAction(id: number, remark?: Remark): Promise<HeavyResult<Rollout>> {
  return runHeavy("resumeRollout", id, remark);
}

/** In a protected environment this is `deferred`, as is cancelling. */
export async function advanceRolloutAction(
  id: number,
  options?: AdvanceOptions,
): Promise<HeavyResult<Rollout>> {
  return runHeavy("advanceRollout", id, options);
}

export async function fetchRollBackPreview(id: number): Promise<HeavyResult<Preview>> {
  return runHeavy("previewRollBack", id);
}

export async function rollBackRolloutAction(id: number, remark?: Remark): Promise<HeavyResult<Rollout>> {
  return runHeavy("rollBackRollout", id, remark);
}

export async function cancelRolloutAction(
  id: number,
  options?: CancelOptions,
): Promise<HeavyResult<Rollout>> {
  return runHeavy("cancelRollout", id, options);
}
