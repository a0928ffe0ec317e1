import { authorise, can } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { namingProblem } from "@/lib/engine/model/naming";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { registryOperations } from "@/lib/engine/registry/registry-snapshot";
import type { Context } from "../context";
import { commit, type Saved, toSaved } from "../write/commit";
import { exampleCatalogue } from "./example-catalogue";
import { showcase, showcaseOperations } from "./example-showcase";

/** What adds the example. It leaves alone anything of the same name, and only an admin's brings workspaces. */
export function exampleLoad({ actor, service }: Context, given?: Snapshot): Operation[] {
  authorise(actor, "write");
  const snapshot = given ?? service.cache.forPlanning();
  const { naming } = service.settings;
  if (Object.keys(exampleCatalogue.flags).some((key) => namingProblem(naming, key)))
    throw new FlagyardError("invalid", `The example's keys do not follow FLAGYARD_NAMING=${naming}.`);
  const isNew = (operation: Operation): boolean =>
    operation.op === "create" || (operation.op === "define-pack" && !snapshot.packs.has(operation.pack));
  return [
    ...registryOperations(exampleCatalogue, snapshot).filter(isNew),
    ...registryOperations(showcase, snapshot).filter(isNew),
    ...showcaseOperations(snapshot, can(actor, "manage")),
  ];
}

export async function loadExampleCatalogue(context: Context): Promise<Saved> {
  const operations = (snapshot: Snapshot): Operation[] => exampleLoad(context, snapshot);
  return toSaved(await commit(context, { comment: "Load the example catalogue", operations }));
}
