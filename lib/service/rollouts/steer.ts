import { z } from "zod";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import type { Context } from "../context";
import { findStudy } from "../studies/rows";

export const remarkSchema = batchSchema.pick({ comment: true });
export const cancelSchema = batchSchema.pick({ comment: true, emergency: true, digest: true });
export const advanceSchema = cancelSchema.extend({
  from: z.int().optional().describe("The percentage that you saw. If it has moved since, nothing is saved."),
});
export type Remark = z.input<typeof remarkSchema>;
export type CancelOptions = z.input<typeof cancelSchema>;
export type AdvanceOptions = z.input<typeof advanceSchema>;

async function steer({ actor, service }: Context, id: number, _input: AdvanceOptions = {}): Promise<Rollout> {
  authorise(actor, "write");
  await findStudy(service.db, "rollout", id);
  throw new FlagyardError("unavailable", "Rollouts cannot be steered yet.");
}

export {
  steer as pauseRollout,
  steer as resumeRollout,
  steer as advanceRollout,
  steer as rollBackRollout,
  steer as cancelRollout,
};
