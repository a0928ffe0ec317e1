import { DEFAULT_CATEGORY } from "@/lib/engine/model/definition";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { plan } from "@/lib/engine/plan/plan";
import type { Registry } from "@/lib/engine/registry/registry";
import { registryOperations } from "@/lib/engine/registry/registry-snapshot";
import { loadRegistry } from "../backend/load-registry";
import { serverBackend } from "../backend/server-backend";
import { connectToServer } from "../backend/server-connection";
import type { SaveOptions, ServerOptions } from "../options";
import { someNames } from "../output/words";
import { reviewAndSave } from "../review-and-save";
import { note } from "../terminal";

/** Where the registry is silent, what an admin wrote to describe a flag or a pack stays. */
function keepDescriptions(operation: Operation): Operation {
  if (operation.op !== "edit" && operation.op !== "define-pack") return operation;
  const written = Object.entries(operation.definition ?? {}).filter(([field, value]) => {
    if (field === "category") return value !== DEFAULT_CATEGORY;
    return !["label", "description", "tags"].includes(field) || String(value) !== "";
  });
  return { ...operation, definition: Object.fromEntries(written) };
}

function leftAlone(registry: Registry, { flags }: Snapshot): string[] {
  const keys = (archived: boolean, inRegistry: boolean): string[] =>
    [...flags.values()]
      .filter((flag) => flag.archived === archived && Object.hasOwn(registry.flags, flag.key) === inRegistry)
      .map(({ key }) => key);
  const groups = { "Archived on the server": keys(true, true), "Not in the registry": keys(false, false) };
  return Object.entries(groups)
    .filter(([, group]) => group.length > 0)
    .map(([why, group]) => `${why}, and left alone: ${someNames(group)}.`);
}

export async function sync(options: ServerOptions & SaveOptions & { registry?: string }): Promise<void> {
  const server = connectToServer(options);
  const { path, registry } = await loadRegistry(options.registry);
  // Only then, since an older server does not know the option.
  const namesOwners = Object.values(registry.flags).some(({ owner }) => owner);
  const backend = serverBackend({ ...options, ...(namesOwners && { createTeams: true }) }, server);
  note(`Using the registry ${path}`);
  const snapshot = await backend.snapshot();
  const operations = registryOperations(registry, snapshot)
    .filter((operation) => operation.op !== "edit" || !snapshot.flags.get(operation.flag)?.archived)
    .map(keepDescriptions);
  const preview = await backend.preview(operations);
  await reviewAndSave(
    {
      location: backend.location,
      preview,
      planHere: () => plan(snapshot, operations),
      warnings: leftAlone(registry, snapshot),
      save: (agreed) => backend.save(operations, agreed),
    },
    { ...options, comment: options.comment ?? "Sync the registry" },
  );
}
