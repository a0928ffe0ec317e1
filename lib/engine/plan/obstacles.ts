import { isSwitchedThrough } from "../evaluate/audiences";
import { type Change, changesOfType } from "../model/changes";
import { inEnvironment, missingEnvVars, valuesOf } from "../model/snapshot";
import type { Snapshot } from "../model/types";

/** A flag that the batch would turn on while variables that it needs are missing. */
export interface Blocked {
  flag: string;
  environment: string;
  workspace?: string;
  missingEnvVars: string[];
}

/** Workspaces whose overrides keep them from following a switch. */
export interface Kept {
  flag: string;
  environment: string;
  enabled: boolean;
  workspaces: string[];
}

export function findBlocked(base: Snapshot, next: Snapshot, changes: readonly Change[]): Blocked[] {
  return changes.flatMap((change) => {
    if ((change.type !== "switch" && change.type !== "override") || change.to !== true) return [];
    // A new flag may start on, by its default or as an import describes it.
    const flag = base.flags.has(change.flag) ? next.flags.get(change.flag) : undefined;
    const missing = flag ? missingEnvVars(next, flag, change.environment) : [];
    if (missing.length === 0) return [];
    const workspace = change.type === "override" ? { workspace: change.workspace } : {};
    return [{ flag: change.flag, environment: change.environment, ...workspace, missingEnvVars: missing }];
  });
}

export function describeBlocked({ flag, missingEnvVars }: Blocked): string {
  return `'${flag}' needs ${missingEnvVars.join(", ")}`;
}

export function findKept(base: Snapshot, next: Snapshot, changes: readonly Change[]): Kept[] {
  return changesOfType(changes, "switch").flatMap(({ flag, environment, to }) => {
    const overrides = valuesOf(next, environment).overrides.get(flag);
    if (!overrides || !base.flags.has(flag) || next.flags.get(flag)?.kind === "entitlement") return [];
    const view = inEnvironment(next, environment);
    const workspaces = [...overrides]
      .filter(([workspace, value]) => value !== to && isSwitchedThrough(view, flag, workspace) !== to)
      .map(([workspace]) => workspace);
    return workspaces.length > 0 ? [{ flag, environment, enabled: !to, workspaces: workspaces.sort() }] : [];
  });
}
