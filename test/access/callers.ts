import { encode } from "next-auth/jwt";
import { cookieName } from "@/lib/auth/session-cookie";
import type { Context } from "@/lib/service/context";
import { createToken } from "@/lib/service/tokens/create-token";
import { changeRole } from "@/lib/service/users/change-role";
import { addUser } from "../users";

/** `own` is the admin of the workspace acme, `other` of globex. */
export const USERS = ["viewer", "editor", "admin", "own", "other"];
/** `narrowedToken` has the admin role and names every environment. reach.test.ts has those that reach less. */
export const CALLERS = [
  "anonymous",
  ...USERS,
  "adminToken",
  "viewerToken",
  "narrowedToken",
  "backendToken",
  "frontendToken",
];

export const ADMINS = ["admin", "adminToken"];
export const OVERSEERS = [...ADMINS, "narrowedToken"];
export const WRITERS = [...OVERSEERS, "editor"];
export const READERS = [...WRITERS, "viewer", "viewerToken"];
export const BACKENDS = [...READERS, "backendToken"];
export const EVALUATORS = [...BACKENDS, "frontendToken"];
export const EVERYONE = CALLERS;
/** Adds acme's admin. Globex's must then be told that there is no such workspace. */
export const andOwn = (callers: string[]) => [...callers, "own"];
export const WORKSPACE_USERS = [...READERS, "own", "other"];

export const NO_ID = "00000000-0000-4000-8000-000000000000";

export async function headersOfUser(
  admin: Context,
  name,
  role,
  { workspaces = [], environmentRoles = undefined } = {},
) {
  const { id, session } = await addUser(admin, name, role, workspaces);
  if (environmentRoles) await changeRole(admin, { id, role, environmentRoles });
  const secret = await admin.service.sessionSecret();
  const salt = cookieName(secret, "session");
  return { cookie: `${salt}=${await encode({ token: { sub: session }, secret, salt })}` };
}

export async function headersOfToken(admin: Context, { type = "admin", ...narrowing }) {
  return { authorization: (await createToken(admin, { name: type, type, ...narrowing })).secret };
}

/** The request headers of each caller. */
export async function createCallers(admin: Context) {
  const user = (name, role, workspaces = []) => headersOfUser(admin, name, role, { workspaces });
  const token = (type, narrowing = {}) => headersOfToken(admin, { type, ...narrowing });
  return {
    anonymous: {},
    viewer: await user("viewer", "viewer"),
    editor: await user("editor", "editor"),
    admin: await user("admin", "admin"),
    own: await user("own", "workspace-admin", ["acme"]),
    other: await user("other", "workspace-admin", ["globex"]),
    adminToken: await token("admin"),
    viewerToken: await token("admin", { role: "viewer" }),
    narrowedToken: await token("admin", { environments: [...admin.service.cache.get().environments.keys()] }),
    backendToken: await token("backend"),
    frontendToken: await token("frontend"),
  };
}
