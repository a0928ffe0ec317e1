import { z } from "zod";
import { previewReach, type ReachPreview } from "@/lib/access/out-of-reach";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import { type Preview, toPreview } from "@/lib/engine/plan/preview";
import type { RevertConflict } from "@/lib/engine/plan/revert/plan-revert";
import { describeChange } from "@/lib/engine/words/describe-change";
import { type BlastRadius, measureBlastRadius } from "../changes/blast-radius";
import type { Context } from "../context";
import { parse } from "../parse";
import { commit, type Saved, toSaved } from "../write/commit";
import { planBatch, planFor } from "../write/plan-for";
import { loadRevert } from "./load-revert";

const revisionSchema = z.int32();
export const revertSchema = batchSchema.omit({ environment: true, operations: true }).extend({
  skipConflicts: z.boolean().optional().describe("Revert the rest, and leave what was changed later."),
});
export type RevertOptions = z.input<typeof revertSchema>;

export interface RevertPreview extends Preview, ReachPreview {
  revertConflicts: RevertConflict[];
  blastRadius: BlastRadius;
}

export async function previewRevert(
  context: Context,
  revision: number,
  input: Pick<RevertOptions, "at"> = {},
): Promise<RevertPreview> {
  const { actor, service } = context;
  authorise(actor, "read");
  const { at } = parse(revertSchema, input);
  const present = service.cache.forPlanning();
  const { operations, conflicts, warnings } = await loadRevert(
    service.db,
    present,
    parse(revisionSchema, revision),
    context.budget,
  );
  const { base, planned } = await planBatch(context, service.db, present, { operations, at });
  const preview = toPreview(base, planned);
  return {
    ...preview,
    ...previewReach(actor, base, planned),
    warnings: [...warnings, ...preview.warnings],
    revertConflicts: conflicts,
    blastRadius: await measureBlastRadius(service, base, planned),
  };
}

/** Undoes a revision, with all that it cascaded, as a new one. */
export async function revertRevision(
  context: Context,
  id: number,
  input: RevertOptions = {},
): Promise<Saved> {
  authorise(context.actor, "write");
  const reverts = parse(revisionSchema, id);
  const { skipConflicts, comment, ...options } = parse(revertSchema, input);
  return toSaved(
    await commit(context, {
      ...options,
      reverts,
      comment: comment || `Revert revision ${reverts}`,
      async operations(snapshot, tx) {
        const { operations, conflicts } = await loadRevert(tx, snapshot, reverts, context.budget);
        const [first] = conflicts;
        if (!first || skipConflicts) return operations;
        const more = conflicts.length > 1 ? ` There are ${conflicts.length} conflicts in all.` : "";
        throw new FlagyardError(
          "stale",
          `This conflicts with a later change: ${describeChange(first.change, { tense: "done" })} ${first.reason}${more} Nothing was saved.`,
          { ...toPreview(snapshot, planFor(context, snapshot, operations)), revertConflicts: conflicts },
        );
      },
    }),
  );
}
