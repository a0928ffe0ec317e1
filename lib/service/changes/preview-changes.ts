import { environmentFor } from "@/lib/access/environment-for";
import { previewReach, type ReachPreview } from "@/lib/access/out-of-reach";
import { authorise } from "@/lib/access/permissions";
import { type Batch, changesSchema } from "@/lib/engine/model/schema/operations";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import type { Context } from "../context";
import { parse } from "../parse";
import { newTeamWarnings } from "../teams/new-teams";
import { planBatch } from "../write/plan-for";

export async function planInput(context: Context, input: Batch): ReturnType<typeof planBatch> {
  const { actor, service } = context;
  authorise(actor, "read");
  const batch = parse(changesSchema, input);
  const present = service.cache.forPlanning(environmentFor(actor, batch.environment));
  return planBatch(context, service.db, present, batch);
}

export async function previewChanges(context: Context, input: Batch): Promise<Preview & ReachPreview> {
  const { base, planned, newTeams } = await planInput(context, input);
  const preview = toPreview(base, planned);
  return {
    ...preview,
    ...previewReach(context.actor, base, planned),
    warnings: [...newTeamWarnings(newTeams), ...preview.warnings],
  };
}
