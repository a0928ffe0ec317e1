import type { z } from "zod";
import type { Queryable } from "@/db/connection";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Experiment } from "@/lib/engine/model/experiment";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import { experimentFields } from "@/lib/engine/model/schema/studies";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";
import { findStudy, listStartedBy, type RowOf } from "../studies/rows";
import { commit } from "../write/commit";
import { readExperiment } from "./read-experiments";

export const newExperimentSchema = batchSchema
  .pick({ environment: true, comment: true })
  .extend({ flag: nameSchema, ...experimentFields });
export type NewExperiment = z.input<typeof newExperimentSchema>;

export const stopSchema = batchSchema.pick({ comment: true });

/** It changes no answer, so it never waits for approval. */
export async function startExperiment(context: Context, input: NewExperiment): Promise<{ id: number }> {
  authorise(context.actor, "write");
  const { environment, comment, ...plan } = parse(newExperimentSchema, input);
  const operations = [{ op: "experiment", ...plan } as const];
  const { revision } = await commit(context, { environment, comment, operations });
  const [started] = await listStartedBy(context.service.db, revision);
  if (!started) throw new Error(`Revision ${revision} opened no experiment.`);
  return { id: started.id };
}

/** Counting ends, and the flag keeps its variants. */
export async function stopExperiment(
  context: Context,
  id: number,
  input: z.input<typeof stopSchema> = {},
): Promise<Experiment> {
  authorise(context.actor, "write");
  const { comment } = parse(stopSchema, input);
  const findRunning = async (db: Queryable): Promise<RowOf<"experiment">> => {
    const row = await findStudy(db, "experiment", id);
    if (row.endedAt) throw new FlagyardError("in_use", `Experiment ${id} has already stopped.`);
    return row;
  };
  const { environment } = await findRunning(context.service.db);
  await commit(context, {
    environment,
    comment,
    // Again under the write lock: by now the flag may be under another experiment, or a rollout.
    operations: async (_snapshot, tx) => [{ op: "end-study", flag: (await findRunning(tx)).flag }],
  });
  return readExperiment(context, id);
}
