import { previewReach, type ReachPreview } from "@/lib/access/out-of-reach";
import { authorise } from "@/lib/access/permissions";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import { rollBackOperations } from "@/lib/engine/plan/studies/roll-back";
import type { Context } from "../context";
import { findStudy } from "../studies/rows";
import { planFor } from "../write/plan-for";
import { changesSince } from "./own-steps";
import { mustBeOpen } from "./rows";

/** What a rollback would do now. It never waits for approval. */
export async function previewRollBack(context: Context, id: number): Promise<Preview & ReachPreview> {
  const { db, cache } = context.service;
  authorise(context.actor, "read");
  const row = await findStudy(db, "rollout", id);
  mustBeOpen(row);
  const snapshot = cache.forPlanning(row.environment);
  const since = await changesSince(db, snapshot, row, context.budget);
  const operations = row.found ? rollBackOperations(snapshot, row.flag, row.found, since) : [];
  const planned = planFor(context, snapshot, operations);
  return {
    ...toPreview(snapshot, planned),
    ...previewReach(context.actor, snapshot, planned),
    needsApproval: [],
    needsTeams: [],
  };
}
