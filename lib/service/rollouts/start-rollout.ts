import type { z } from "zod";
import { authorise } from "@/lib/access/permissions";
import { batchSchema } from "@/lib/engine/model/schema/operations";
import { rolloutFields } from "@/lib/engine/model/schema/studies";
import { keySchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";
import { listStartedBy } from "../studies/rows";
import { commit } from "../write/commit";

export const startRolloutSchema = batchSchema
  .omit({ operations: true })
  .extend({ flag: keySchema, ...rolloutFields });

export async function startRollout(
  context: Context,
  input: z.input<typeof startRolloutSchema>,
): Promise<{ id: number; revision: number }> {
  authorise(context.actor, "write");
  const { environment, digest, comment, at, timeZone, emergency, ...plan } = parse(startRolloutSchema, input);
  const operations = [{ op: "rollout", ...plan } as const];
  const { revision } = await commit(context, {
    environment,
    digest,
    comment,
    at,
    timeZone,
    emergency,
    operations,
  });
  const [started] = await listStartedBy(context.service.db, revision);
  if (!started) throw new Error("No rollout was started.");
  return { id: started.id, revision };
}
