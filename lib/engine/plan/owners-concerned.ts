import type { Change } from "../model/changes";
import { dependentsOf, reach } from "../model/graph";
import { remember } from "../model/memo";
import { stateOf } from "../model/snapshot";
import type { Snapshot } from "../model/types";
import { flagsUsingSegment } from "../targeting/segment-usage";
import { bearsOn, leavesOwner } from "./needs-approval";
import type { Plan } from "./plan";

export interface Concern {
  team: string;
  environments: string[];
}

/** A rollout is approved once, and its later stages can reach dependents that its first does not. */
function withinRollout(next: Snapshot, flag: string, environment: string): Set<string> {
  const overrides = next.values.get(environment)?.overrides;
  const canBeOn = (key: string): boolean =>
    stateOf(next, key, environment).enabled || [...(overrides?.get(key)?.values() ?? [])].includes(true);
  return reach([flag], (key) => dependentsOf(next.flags, key).filter(canBeOn));
}

function flagsBorneOn(change: Change, next: Snapshot, environment: string): Iterable<string> {
  if (change.type === "definition" && leavesOwner(change)) return [change.flag];
  if (!bearsOn(change, next).includes(environment)) return [];
  if (change.type === "segment") return flagsUsingSegment(next, Number(change.key), environment);
  if (change.type === "study" && change.to) return withinRollout(next, change.flag, environment);
  return "flag" in change ? [change.flag] : [];
}

/** The teams that must approve a plan. Owners and the setting are read from before it, or it could excuse itself. */
export function ownersConcerned(base: Snapshot, { effects, changes, next }: Plan): Concern[] {
  const concerned = new Map<string, Set<string>>();
  const ask = (flag: string, environment: string): void => {
    const owner = base.flags.get(flag)?.owner;
    if (owner) remember(concerned, owner, () => new Set()).add(environment);
  };
  for (const { name, ownersApprove } of base.environments.values()) {
    if (!ownersApprove) continue;
    for (const { flag, environment } of effects) if (environment === name) ask(flag, name);
    for (const change of changes) for (const flag of flagsBorneOn(change, next, name)) ask(flag, name);
  }
  return [...concerned.keys()]
    .sort()
    .map((team) => ({ team, environments: [...(concerned.get(team) ?? [])] }));
}
