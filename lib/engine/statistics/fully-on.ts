import { audiencesOf, ownSay } from "../evaluate/audiences";
import { holdingOf, valueId, valuesGiven } from "../evaluate/given-values";
import { dependencyOrder } from "../model/graph";
import { stateOf } from "../model/snapshot";
import type { FlagState, Snapshot } from "../model/types";
import { OPEN } from "../targeting/gate";

function leavesNobodyOut(snapshot: Snapshot, key: string): boolean {
  const { platform, workspaces } = audiencesOf(snapshot, key);
  return platform.reach === "everyone" && workspaces.size === 0;
}

/** Whether users still get different variants, as in a running experiment. */
export function splitsUsers(state: FlagState): boolean {
  const variants = [state, ...state.rules.filter((rule) => !rule.disabled)].flatMap(
    (it) => it.variants ?? [],
  );
  const given = variants.filter(({ weight, overrides }) => weight > 0 || overrides?.length);
  return new Set(given.map(({ name }) => name)).size > 1;
}

/** Whether a typed flag gives several values in these environments, so that no constant could take its place. */
export function givesSeveralValues(views: readonly Snapshot[], key: string): boolean {
  const given = views.flatMap((view) => {
    const holding = holdingOf(view, key);
    if (!holding) return [];
    const { gate, overrides } = ownSay(view, key);
    return [...gate.clauses, ...(overrides ? OPEN.clauses : [])].flatMap((clause) =>
      valuesGiven(holding, clause),
    );
  });
  return new Set(given.map(valueId)).size > 1;
}

/**
 * The flags that are on for every context in the snapshot's environment, each with the latest time at which it
 * or a requirement changed. `widenedAt` adds the changes that a state's own time does not show.
 */
export function fullyOnSince(snapshot: Snapshot, widenedAt: (flag: string) => number): Map<string, number> {
  const since = new Map<string, number>();
  for (const key of dependencyOrder(snapshot.flags)) {
    const flag = snapshot.flags.get(key);
    if (!flag?.requires.every((parent) => since.has(parent)) || !leavesNobodyOut(snapshot, key)) continue;
    const own = Math.max(Date.parse(stateOf(snapshot, key).updatedAt), widenedAt(key));
    since.set(key, Math.max(own, ...flag.requires.map((parent) => since.get(parent) ?? 0)));
  }
  return since;
}
