import { authorise } from "@/lib/access/permissions";
import { type Batch, changesSchema } from "@/lib/engine/model/schema/operations";
import type { Context } from "../context";
import { parse } from "../parse";
import { commit, type Saved, toSaved } from "../write/commit";

export async function saveChanges(context: Context, input: Batch): Promise<Saved> {
  authorise(context.actor, "write");
  return toSaved(await commit(context, parse(changesSchema, input)));
}
