import { isListed } from "@/lib/engine/model/definition";
import { dependentsOf } from "@/lib/engine/model/graph";
import { isSimulatedFlag } from "@/lib/engine/model/simulation";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { Stack } from "./stacks";

/** The flags that this stack's code would see flip, newest first. */
export function usableFlags({ flags, hosted, environment }: Snapshot, stack: Stack): Flag[] {
  return [...flags.values()]
    .filter((flag) => isListed(flag, hosted) && (flag.environment ?? environment) === environment)
    .filter((flag) => flag.kind !== "entitlement" && !isSimulatedFlag(flag))
    .filter((flag) => !(flag.serverOnly && stack.gatesInBrowser))
    .sort((a, b) => b.createdAt.localeCompare(a.createdAt));
}

/** The user's own newest flag, or else one of the example's whose flip moves no other. */
export function suggestedFlag(
  snapshot: Snapshot,
  usable: readonly Flag[],
  exampleKeys: readonly string[],
): Flag | undefined {
  const standsAlone = ({ key, requires, cascadesOff }: Flag): boolean =>
    [requires, cascadesOff, dependentsOf(snapshot.flags, key)].every((links) => links.length === 0);
  return usable.find(({ key }) => !exampleKeys.includes(key)) ?? usable.find(standsAlone) ?? usable[0];
}
