import { and, eq, isNull } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { studies } from "@/db/schema/studies";
import { isOff } from "@/lib/engine/evaluate/flag-standing";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { isFlagyardError } from "@/lib/engine/model/errors";
import type { RolloutReading } from "@/lib/engine/model/rollouts";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Verdict } from "@/lib/engine/statistics/judge-rollout";
import { percentOf, rolloutRuleIndex } from "@/lib/engine/targeting/rollout-rule";
import { describeHarm } from "@/lib/engine/words/describe-findings";
import { describeAdvance, describeHold, describeStop, isCompared } from "@/lib/engine/words/describe-rollout";
import type { Context } from "../context";
import { recordLook } from "../studies/looks";
import { ROLLOUT, studyIn } from "../studies/notice-edits";
import { scheduleLook } from "../studies/pace";
import { NOW, recordStep } from "../studies/record-step";
import { findStudy } from "../studies/rows";
import { runVerb } from "../workers/run-verb";
import type { RolloutRow } from "./rows";
import { takeReading } from "./take-reading";

/** Reads the totals, with no lock held, and does what they call for. */
export async function lookAtRollout(context: Context, row: RolloutRow): Promise<void> {
  const { db, cache, rolloutCounts } = context.service;
  // This replica may not have heard of the rollout's last step.
  if (!sameValue(studyIn(cache.get(), row), row.plan)) await cache.sync();
  if (!studyIn(cache.get(), row)) return;
  const began = performance.now();
  const { reading, verdict } = await takeReading(context, row);
  await scheduleLook(db, row.id, performance.now() - began);
  rolloutCounts.looks++;
  if (isCompared(row.plan) && !sameValue(reading, row.reading)) await keepReading(db, row, reading);
  if (row.status === "held" && !hasUnits(row.reading) && hasUnits(reading)) return restartStage(db, row);
  const obstacle = await act(context, row, reading, verdict).catch((error: unknown) => {
    if (!isFlagyardError(error) || error.code === "unavailable") throw error;
    return `${verdict.action === "roll-back" ? "it does harm, but the rollback" : "its next step"} was refused. ${error.message}`;
  });
  await setHold(db, row, obstacle);
}

function hasUnits(reading: RolloutReading | null): boolean {
  return reading !== null && Math.min(reading.units.control, reading.units.treatment) > 0;
}

/** A stage whose time passed with nobody exposed has shown nothing, and would end with its first two units. */
async function restartStage(db: Queryable, { id }: RolloutRow): Promise<void> {
  await db
    .update(studies)
    .set({ stageStartedAt: NOW })
    .where(and(eq(studies.id, id), eq(studies.status, "held")));
}

function keepReading(db: Queryable, { id, plan }: RolloutRow, reading: RolloutReading): Promise<void> {
  return db.transaction(async (tx) => {
    const isOpen = and(eq(studies.id, id), isNull(studies.endedAt));
    const kept = await tx.update(studies).set({ reading }).where(isOpen).returning({ id: studies.id });
    const differences = reading.findings.map(({ control: _c, treatment: _t, harm: _h, ...rest }) => rest);
    if (kept.length > 0)
      await recordLook(tx, id, { percent: percentOf(plan), units: reading.units, differences });
  });
}

/** Gives what holds the rollout, if anything does. */
async function act(
  context: Context,
  row: RolloutRow,
  reading: RolloutReading,
  verdict: Verdict,
): Promise<string | undefined> {
  const { id, flag, environment, plan } = row;
  const snapshot = context.service.cache.get(environment);
  if (verdict.action === "roll-back") {
    const index = reading.findings.findIndex(({ harm }) => harm);
    const [metric, finding] = [plan.metrics[index], reading.findings[index]];
    // Without its rule, the arms no longer say who has the flag.
    if (!metric || !finding || rolloutRuleIndex(stateOf(snapshot, flag)) < 0) return undefined;
    if (await runVerb(context, "rollBackFor", id, describeHarm(plan, metric, finding)))
      context.service.rolloutCounts.rollbacks++;
    return undefined;
  }
  if (row.pausedAt) return undefined;
  // Stages that pass unseen would reach everyone at once when the requirement comes back.
  if (stateOf(snapshot, flag).enabled && isOff(snapshot, flag))
    return "the flag reaches nobody. Something that it requires is off, or its audience is empty.";
  if (verdict.action === "hold") return describeHold(plan, verdict.reason, reading);
  if (verdict.action === "advance")
    await runVerb(
      context,
      "advanceOnTime",
      id,
      row.stageStartedAt.toISOString(),
      describeAdvance(plan, reading),
    );
  return undefined;
}

/** Begins or ends a hold, unless the rollout has moved, paused or ended since the look began. */
async function setHold(db: Queryable, seen: RolloutRow, obstacle: string | undefined): Promise<void> {
  const reason = obstacle === undefined ? null : describeStop("Held", seen.plan, obstacle);
  if (seen.pausedAt || reason === seen.reason) return;
  await db.transaction(async (tx) => {
    const row = await findStudy(tx, "rollout", seen.id, { lock: true });
    if (row.endedAt || row.pausedAt || row.plan.stage !== seen.plan.stage || row.reason === reason) return;
    const text = reason ?? describeStop("Resumed", row.plan, "what held it has passed.");
    const event = { type: reason ? "held" : "resumed", actor: ROLLOUT.name, text } as const;
    await recordStep(tx, row.id, { status: reason ? "held" : "running", reason }, event);
  });
}
