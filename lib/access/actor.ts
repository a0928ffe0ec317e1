export const ROLES = ["admin", "editor", "viewer", "workspace-admin"] as const;
export type Role = (typeof ROLES)[number];

export type TokenType = "admin" | "backend" | "frontend";

/** Where an editor or a viewer has another role than their own, by environment. */
export type EnvironmentRoles = Readonly<Record<string, "editor" | "viewer">>;

export const TOKEN_ROLES = ["admin", "editor", "viewer"] as const;
export type TokenRole = (typeof TOKEN_ROLES)[number];

/** What an admin token may change. An absent field sets no limit. */
export interface Narrowing {
  role?: TokenRole;
  environments?: readonly string[];
  teams?: readonly string[];
}

export interface UserActor {
  type: "user";
  id: string;
  name: string;
  email: string;
  role: Role;
  environmentRoles?: EnvironmentRoles;
  /** Only for a workspace admin. */
  workspaces?: readonly string[];
  /** The teams that they are in. Absent when there is none. */
  teams?: readonly string[];
  /** They have no password that they could sign in with. */
  passwordless?: true;
}

export interface TokenActor extends Narrowing {
  type: "token";
  id: string;
  name: string;
  tokenType: TokenType;
  environment: string | null;
}

/** The server acting by itself, or someone with access to its machine. */
export interface SystemActor {
  type: "system";
  name: string;
}

export type Actor = UserActor | TokenActor | SystemActor | { type: "anonymous" };
export type KnownActor = Exclude<Actor, { type: "anonymous" }>;

export const ANONYMOUS: Actor = { type: "anonymous" };
