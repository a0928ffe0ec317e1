import { sql } from "drizzle-orm";
import { z } from "zod";
import { studies } from "@/db/schema/studies";
import type { KnownActor } from "@/lib/access/actor";
import { authorise, isNarrowed } from "@/lib/access/permissions";
import { authoriseFlag } from "@/lib/access/reach";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Operation } from "@/lib/engine/model/operations";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import { stateOf } from "@/lib/engine/model/snapshot";
import { percentOf, rolloutRuleIndex } from "@/lib/engine/targeting/rollout-rule";
import { describeStop } from "@/lib/engine/words/describe-rollout";
import type { Context } from "../context";
import { parse } from "../parse";
import { NOW, pause, recordStep } from "../studies/record-step";
import { findStudy } from "../studies/rows";
import { commit } from "../write/commit";
import { authoriseChanges, planFor } from "../write/plan-for";
import { signerOf } from "../write/signer";
import { rollBackFor } from "./own-steps";
import { readRollout } from "./read-rollouts";
import { advanceOperation, mustBeOpen, type RolloutRow } from "./rows";

export const remarkSchema = batchSchema.pick({ comment: true });
export const cancelSchema = batchSchema.pick({ comment: true, emergency: true, digest: true });
export const advanceSchema = cancelSchema.extend({
  from: z.int().optional().describe("The percentage that you saw. If it has moved since, nothing is saved."),
});
export type Remark = z.input<typeof remarkSchema>;
export type CancelOptions = z.input<typeof cancelSchema>;
export type AdvanceOptions = z.input<typeof advanceSchema>;

function askedBy(actor: KnownActor, input: Remark): string {
  const comment = parse(remarkSchema, input).comment?.trim();
  return `${signerOf(actor).name} asked for it.${comment ? ` “${comment}”` : ""}`;
}

/** Stops the clock. Harm still rolls it back. */
export async function pauseRollout(context: Context, id: number, input: Remark = {}): Promise<Rollout> {
  const { actor, service } = context;
  authorise(actor, "write");
  const why = askedBy(actor, input);
  await service.db.transaction(async (tx) => {
    const row = await findStudy(tx, "rollout", id, { lock: true });
    authoriseFlag(actor, service.cache.get(), row.flag, row.environment);
    mustBeOpen(row);
    if (!row.pausedAt)
      await pause(tx, id, { actor: signerOf(actor).name, text: describeStop("Paused", row.plan, why) });
  });
  return readRollout(context, id);
}

/** Accepts what was edited meanwhile, and so takes the write lock although it changes no flag. */
export async function resumeRollout(context: Context, id: number, input: Remark = {}): Promise<Rollout> {
  const { actor } = context;
  authorise(actor, "write");
  const why = askedBy(actor, input);
  await commit(context, {
    async operations(snapshot, tx) {
      const row = await findStudy(tx, "rollout", id, { lock: true });
      authoriseFlag(actor, snapshot, row.flag, row.environment);
      mustBeOpen(row);
      if (!row.pausedAt) return [];
      const state = stateOf(snapshot, row.flag, row.environment);
      const obstacle =
        rolloutRuleIndex(state) < 0
          ? `its rule for ${percentOf(row.plan)}% was changed or removed. Put the rule back`
          : !state.enabled && `'${row.flag}' is switched off. Switch it on`;
      if (obstacle)
        throw new FlagyardError("stale", `Rollout ${id} cannot resume: ${obstacle}, or cancel the rollout.`);
      // The next step is taken in nobody's name, so whom it reaches is checked now.
      if (isNarrowed(actor))
        authoriseChanges(context, snapshot, planFor(context, snapshot, [advanceOperation(row)]));
      const stageStartedAt = sql`${studies.stageStartedAt} + (${NOW} - ${studies.pausedAt})`;
      await recordStep(
        tx,
        id,
        {
          ...{ status: "running", reason: null, pausedAt: null, stageStartedAt },
          nextLookAt: NOW,
          acceptedRevision: snapshot.revision,
        },
        { type: "resumed", actor: signerOf(actor).name, text: describeStop("Resumed", row.plan, why) },
      );
      return [];
    },
  });
  return readRollout(context, id);
}

export async function rollBackRollout(context: Context, id: number, input: Remark = {}): Promise<Rollout> {
  authorise(context.actor, "write");
  await rollBackFor(context, id, askedBy(context.actor, input));
  const row = await findStudy(context.service.db, "rollout", id);
  if (row.status !== "rolled-back") mustBeOpen(row);
  return readRollout(context, id);
}

/** This leaves the plan that was agreed, so in a protected environment it waits like any other save. */
async function leavePlan(
  context: Context,
  id: number,
  options: CancelOptions,
  operationFor: (row: RolloutRow) => Operation,
): Promise<Rollout> {
  const seen = await findStudy(context.service.db, "rollout", id);
  mustBeOpen(seen);
  await commit(context, {
    ...options,
    environment: seen.environment,
    async operations(_snapshot, tx) {
      const row = await findStudy(tx, "rollout", id, { lock: true });
      mustBeOpen(row);
      return [operationFor(row)];
    },
  });
  return readRollout(context, id);
}

export async function advanceRollout(
  context: Context,
  id: number,
  input: AdvanceOptions = {},
): Promise<Rollout> {
  authorise(context.actor, "write");
  const { from, ...options } = parse(advanceSchema, input);
  return leavePlan(context, id, options, (row) => {
    if (from === undefined || from === percentOf(row.plan)) return advanceOperation(row);
    throw new FlagyardError(
      "stale",
      `Rollout ${id} is at ${percentOf(row.plan)}%, not ${from}%. Nothing was saved.`,
    );
  });
}

/** The flag stays as it is, unguarded. */
export async function cancelRollout(
  context: Context,
  id: number,
  input: CancelOptions = {},
): Promise<Rollout> {
  authorise(context.actor, "write");
  return leavePlan(context, id, parse(cancelSchema, input), ({ flag }) => ({ op: "end-study", flag }));
}
