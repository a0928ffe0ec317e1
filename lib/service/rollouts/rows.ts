import { FlagyardError } from "@/lib/engine/model/errors";
import type { Operation } from "@/lib/engine/model/operations";
import type { RolloutReading, RolloutSummary } from "@/lib/engine/model/rollouts";
import type { RolloutStudy, Stage } from "@/lib/engine/model/studies";
import { describeRunning } from "@/lib/engine/words/describe-rollout";
import type { RowOf } from "../studies/rows";

export type RolloutRow = RowOf<"rollout">;

export function stageOf({ stages, stage }: RolloutStudy): Stage {
  const current = stages[stage];
  if (!current) throw new Error(`A rollout has no stage ${stage}.`);
  return current;
}

/** The step to the next stage, or past the last. */
export function advanceOperation({ flag, environment, plan }: RolloutRow): Operation {
  return { op: "advance", flag, environment, percent: plan.stages[plan.stage + 1]?.percent };
}

export function mustBeOpen({ id, status, endedAt }: RolloutRow): void {
  if (endedAt)
    throw new FlagyardError("stale", `Rollout ${id} has ended: it was ${status.replace("-", " ")}.`);
}

export function readingOf({ reading }: RolloutRow): RolloutReading {
  return reading ?? { units: { control: 0, treatment: 0 }, findings: [] };
}

export function stageEnd({ plan, stageStartedAt }: RolloutRow): Date {
  return new Date(stageStartedAt.getTime() + stageOf(plan).minSeconds * 1000);
}

export function toSummary(row: RolloutRow): RolloutSummary {
  const { id, flag, environment, status, startedBy } = row;
  const { kind: _kind, ...plan } = row.plan;
  return {
    ...{ id, flag, environment, status, startedBy, ...plan },
    percent: stageOf(row.plan).percent,
    startedAt: row.startedAt.toISOString(),
    endedAt: row.endedAt?.toISOString() ?? null,
    stageEndsAt: row.endedAt || row.pausedAt ? null : stageEnd(row).toISOString(),
    sentence: row.reason ?? describeRunning(row.plan, readingOf(row)),
  };
}
