import { environmentFor } from "@/lib/auth/environment-for";
import { authorise } from "@/lib/auth/permissions";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import { type Batch, batchSchema } from "@/lib/engine/schema/operations";
import type { Context } from "./context";
import { parse } from "./parse";
import { planFor } from "./write/plan-for";

export async function previewChanges(context: Context, input: Batch): Promise<Preview> {
  authorise(context.actor, "read");
  const { environment, operations } = parse(batchSchema, input);
  const snapshot = context.service.cache.forPlanning(environmentFor(context.actor, environment));
  return toPreview(snapshot, planFor(context, snapshot, operations));
}
