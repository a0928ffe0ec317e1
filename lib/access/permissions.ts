import { FlagyardError } from "@/lib/engine/model/errors";
import type { Actor, KnownActor, Role, TokenType, UserActor } from "./actor";

/**
 * evaluate: a flag's value. definitions: what a backend SDK needs. read: all that the dashboard shows.
 * write: flags, packs and their states. manage: users, tokens, environments and workspaces.
 * oversee: what an admin does within their reach: tokens, confirmed variables and emergency saves.
 * workspaces: the workspace pages, all of them or a workspace admin's own.
 */
export type Permission = "evaluate" | "definitions" | "read" | "write" | "oversee" | "manage" | "workspaces";

const BY_ROLE: Record<Role, readonly Permission[]> = {
  admin: ["evaluate", "definitions", "read", "write", "oversee", "manage", "workspaces"],
  editor: ["evaluate", "definitions", "read", "write", "workspaces"],
  viewer: ["evaluate", "definitions", "read", "workspaces"],
  "workspace-admin": ["workspaces"],
};

const BY_TOKEN_TYPE: Record<TokenType, readonly Permission[]> = {
  admin: BY_ROLE.admin,
  backend: ["evaluate", "definitions"],
  frontend: ["evaluate"],
};

const NEEDS: Record<Permission, string> = {
  evaluate: "a token or a signed-in user",
  definitions: "a backend token",
  read: "the viewer role or an admin token",
  write: "the editor role or an admin token",
  workspaces: "a signed-in user or an admin token",
  oversee: "the admin role or an admin token",
  manage: "the admin role or an admin token",
};

/** Whether what they may change depends on more than a role that holds everywhere. */
export function isNarrowed(actor: Actor): boolean {
  if (actor.type === "token") return Boolean(actor.role ?? actor.environments ?? actor.teams);
  if (actor.type !== "user" || (actor.role !== "editor" && actor.role !== "viewer")) return false;
  return Object.keys(actor.environmentRoles ?? {}).length > 0;
}

function highestRole({ role, environmentRoles = {} }: UserActor): Role {
  return role === "viewer" && Object.values(environmentRoles).includes("editor") ? "editor" : role;
}

/** Whether they hold it anywhere. `canWriteIn` and `outOfReach` say where. */
export function can(actor: Actor, permission: Permission): boolean {
  switch (actor.type) {
    case "system":
      return true;
    case "user":
      return BY_ROLE[highestRole(actor)].includes(permission);
    case "token":
      if (permission === "manage" && isNarrowed(actor)) return false;
      return (actor.role ? BY_ROLE[actor.role] : BY_TOKEN_TYPE[actor.tokenType]).includes(permission);
    case "anonymous":
      return false;
  }
}

export function isWorkspaceAdmin(actor: Actor): actor is UserActor & { role: "workspace-admin" } {
  return actor.type === "user" && actor.role === "workspace-admin";
}

export function authorise(actor: Actor, permission: Permission): asserts actor is KnownActor {
  if (can(actor, permission)) return;
  if (isWorkspaceAdmin(actor))
    throw new FlagyardError("forbidden", "A workspace admin has access only to their own workspaces.");
  if (actor.type === "token" && isNarrowed(actor))
    throw new FlagyardError(
      "forbidden",
      permission === "manage"
        ? "This needs an admin token that is not narrowed."
        : `This needs the ${permission === "write" ? "editor" : "admin"} role, and this token has the ${actor.role} role.`,
    );
  throw new FlagyardError("forbidden", `This needs ${NEEDS[permission]}.`);
}

export function whoMay(permission: Permission): string {
  return NEEDS[permission];
}

/** For what concerns a person's own account. */
export function authoriseUser(actor: Actor): asserts actor is UserActor {
  if (actor.type !== "user") throw new FlagyardError("forbidden", "This needs a signed-in user.");
}
