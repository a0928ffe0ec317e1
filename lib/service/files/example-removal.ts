import { authorise, can } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Operation } from "@/lib/engine/model/operations";
import { isSimulatedFlag, simulatedFlagKey } from "@/lib/engine/model/simulation";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { Context } from "../context";
import { exampleCatalogue } from "./example-catalogue";
import { isExampleSegment, isExampleWorkspace, showcase } from "./example-showcase";

const DEFINITIONS = [...Object.values(exampleCatalogue.flags), ...Object.values(showcase.flags)];
export const EXAMPLE_KEYS: readonly string[] = DEFINITIONS.map(({ key }) => key);
const SIMULATED_KEYS = [simulatedFlagKey("any"), simulatedFlagKey("enable-prefix")];
const MAX_NAMED = 5;

/** Known by key and description, which hold through an approval, a revert, an export and pruned history. */
function exampleFlags({ flags }: Snapshot): Flag[] {
  const keys = [
    ...DEFINITIONS.filter(({ key, description }) => flags.get(key)?.description === description).map(
      ({ key }) => key,
    ),
    ...SIMULATED_KEYS.filter((key) => isSimulatedFlag(flags.get(key))),
  ];
  return keys.flatMap((key) => flags.get(key) ?? []);
}

export function hasExample(snapshot: Snapshot): boolean {
  return exampleFlags(snapshot).length > 0;
}

function refuseRequired(own: readonly Flag[], going: ReadonlySet<string>): void {
  const links = own.flatMap(({ key, requires }) =>
    requires.filter((required) => going.has(required)).map((required) => `'${key}' requires '${required}'`),
  );
  if (links.length === 0) return;
  const more = links.length > MAX_NAMED ? `, and ${links.length - MAX_NAMED} more` : "";
  throw new FlagyardError(
    "in_use",
    `Your own flags need the example: ${links.slice(0, MAX_NAMED).join(", ")}${more}. Take that out of their requirements first.`,
  );
}

/** What takes the example away. A pack, segment, workspace or category that serves another flag stays. */
export function exampleRemoval({ actor, service }: Context): Operation[] {
  authorise(actor, "write");
  const snapshot = service.cache.forPlanning();
  const flags = exampleFlags(snapshot);
  const going = new Set(flags.map(({ key }) => key));
  const own = [...snapshot.flags.values()].filter(({ key }) => !going.has(key));
  refuseRequired(own, going);

  const usedSegments = new Set<number>();
  const usedWorkspaces = new Set<string>();
  for (const { states, overrides } of snapshot.values.values())
    for (const { key } of own) {
      for (const rule of states.get(key)?.rules ?? [])
        for (const id of rule.segments ?? []) usedSegments.add(id);
      for (const workspace of overrides.get(key)?.keys() ?? []) usedWorkspaces.add(workspace);
    }
  const isBrought = (category: string): boolean =>
    DEFINITIONS.some((flag) => flag.category === category) && !snapshot.categories.get(category)?.description;

  const packs = Object.values(exampleCatalogue.packs).filter(({ key, description }) => {
    const pack = snapshot.packs.get(key);
    return pack?.description === description && pack.flags.every((flag) => going.has(flag));
  });
  const segments = [...snapshot.segments.values()].filter(
    (segment) => isExampleSegment(segment) && !usedSegments.has(segment.id),
  );
  const workspaces = [...snapshot.workspaces.values()].filter(
    (workspace) =>
      can(actor, "manage") && isExampleWorkspace(workspace) && !usedWorkspaces.has(workspace.name),
  );
  const categories = [...new Set(flags.map(({ category }) => category))].filter(
    (category) => isBrought(category) && !own.some((flag) => flag.category === category),
  );
  return [
    ...packs.map(({ key }): Operation => ({ op: "define-pack", pack: key, definition: null })),
    ...flags.map(({ key }): Operation => ({ op: "delete", flag: key })),
    ...segments.map(({ id }): Operation => ({ op: "define-segment", segment: id, definition: null })),
    ...workspaces.map(
      ({ name }): Operation => ({ op: "define-workspace", workspace: name, definition: null }),
    ),
    ...categories.map((category): Operation => ({ op: "define-category", category, definition: null })),
  ];
}
