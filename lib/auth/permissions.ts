import { FlagyardError } from "@/lib/engine/errors";
import type { Actor, KnownActor, Role, TokenType } from "./actor";

/**
 * evaluate: a flag's value. definitions: what a backend SDK needs. read: all that the dashboard shows.
 * write: flags, packs and their states. manage: users, tokens, environments and workspaces.
 */
export type Permission = "evaluate" | "definitions" | "read" | "write" | "manage";

const BY_ROLE: Record<Role, readonly Permission[]> = {
  admin: ["evaluate", "definitions", "read", "write", "manage"],
  editor: ["evaluate", "definitions", "read", "write"],
  viewer: ["evaluate", "definitions", "read"],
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
  manage: "the admin role or an admin token",
};

export function can(actor: Actor, permission: Permission): boolean {
  switch (actor.type) {
    case "system":
      return true;
    case "user":
      return BY_ROLE[actor.role].includes(permission);
    case "token":
      return BY_TOKEN_TYPE[actor.tokenType].includes(permission);
    case "anonymous":
      return false;
  }
}

export function authorise(actor: Actor, permission: Permission): asserts actor is KnownActor {
  if (!can(actor, permission)) throw new FlagyardError("forbidden", `This needs ${NEEDS[permission]}.`);
}

export function whoMay(permission: Permission): string {
  return NEEDS[permission];
}
