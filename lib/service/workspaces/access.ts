import type { Actor } from "@/lib/access/actor";
import { environmentFor } from "@/lib/access/environment-for";
import { authorise, isWorkspaceAdmin, type Permission } from "@/lib/access/permissions";
import { isListed } from "@/lib/engine/model/definition";
import { FlagyardError } from "@/lib/engine/model/errors";
import { inEnvironment, listedEnvironments, unknown } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot, Workspace } from "@/lib/engine/model/types";
import type { Context, Service } from "../context";

/** A workspace admin passes here, and is then held to their workspaces by `findWorkspace`. */
export function authoriseInWorkspace(actor: Actor, permission: Permission): void {
  if (!isWorkspaceAdmin(actor)) authorise(actor, permission);
}

export function seesWorkspace(actor: Actor, name: string): boolean {
  return !isWorkspaceAdmin(actor) || (actor.workspaces ?? []).includes(name);
}

/** Another's workspace answers exactly as one that does not exist. */
export function findWorkspace({ actor }: Context, snapshot: Snapshot, name: string): Workspace {
  const workspace = snapshot.workspaces.get(name);
  if (!workspace || !seesWorkspace(actor, name))
    throw new FlagyardError("not_found", `There is no workspace '${name}'.`);
  return workspace;
}

export function isOffered({ service }: Context, snapshot: Snapshot, flag: Flag): boolean {
  return isListed(flag, snapshot.hosted) && flag.tags.includes(service.settings.workspaceTag);
}

/** To a workspace admin, a platform-only flag does not exist. */
export function visibleFlag(context: Context, snapshot: Snapshot, key: string): Flag | undefined {
  const flag = snapshot.flags.get(key);
  return flag && (!isWorkspaceAdmin(context.actor) || isOffered(context, snapshot, flag)) ? flag : undefined;
}

/** Those that are open to workspace admins, and exist. */
export function workspaceEnvironments({ settings, cache }: Service): string[] {
  return settings.workspaceEnvironments.filter((name) => cache.get().environments.has(name));
}

export function usableEnvironments({ actor, service }: Context, snapshot: Snapshot): string[] {
  return isWorkspaceAdmin(actor)
    ? workspaceEnvironments(service)
    : listedEnvironments(snapshot).map(({ name }) => name);
}

/** The flags of the environment that was asked for, if the caller may use the workspace there. */
export function openWorkspace(
  context: Context,
  request: { workspace: string; environment?: string },
  { mayBeNew = false }: { mayBeNew?: boolean } = {},
): { workspace: Workspace; snapshot: Snapshot } {
  const { actor, service } = context;
  const latest = service.cache.get();
  const name = request.workspace;
  const isNew = mayBeNew && !isWorkspaceAdmin(actor) && !latest.workspaces.has(name);
  const workspace = isNew ? { name, label: "" } : findWorkspace(context, latest, name);
  const usable = usableEnvironments(context, latest);
  const fallback = isWorkspaceAdmin(actor) ? usable[0] : latest.environment;
  const environment = environmentFor(actor, request.environment) ?? fallback;
  if (environment === undefined)
    throw new FlagyardError("forbidden", "No environment is open to workspace admins.");
  if (!usable.includes(environment)) throw unknown("environment", environment);
  return { workspace, snapshot: inEnvironment(latest, environment) };
}
