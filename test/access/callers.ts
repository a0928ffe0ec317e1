import { encode } from "next-auth/jwt";
import { cookieName } from "@/lib/auth/session-cookie";
import type { Context } from "@/lib/service/context";
import { createToken } from "@/lib/service/tokens/create-token";
import { addUser } from "../users";

/** `own` is the admin of the workspace acme, `other` of globex. */
export const USERS = ["viewer", "editor", "admin", "own", "other"];
export const CALLERS = ["anonymous", ...USERS, "adminToken", "backendToken", "frontendToken"];

export const ADMINS = ["admin", "adminToken"];
export const WRITERS = [...ADMINS, "editor"];
export const READERS = [...WRITERS, "viewer"];
export const BACKENDS = [...READERS, "backendToken"];
export const EVALUATORS = [...BACKENDS, "frontendToken"];
export const EVERYONE = CALLERS;
/** Adds acme's admin. Globex's must then be told that there is no such workspace. */
export const andOwn = (callers: string[]) => [...callers, "own"];
export const WORKSPACE_USERS = [...READERS, "own", "other"];

export const NO_ID = "00000000-0000-4000-8000-000000000000";

/** The request headers of each caller. */
export async function createCallers(admin: Context) {
  const secret = await admin.service.sessionSecret();
  const salt = cookieName(secret, "session");
  const user = async (name, role, workspaces = []) => {
    const { session } = await addUser(admin, name, role, workspaces);
    return { cookie: `${salt}=${await encode({ token: { sub: session }, secret, salt })}` };
  };
  const token = async (type) => ({ authorization: (await createToken(admin, { name: type, type })).secret });
  return {
    anonymous: {},
    viewer: await user("viewer", "viewer"),
    editor: await user("editor", "editor"),
    admin: await user("admin", "admin"),
    own: await user("own", "workspace-admin", ["acme"]),
    other: await user("other", "workspace-admin", ["globex"]),
    adminToken: await token("admin"),
    backendToken: await token("backend"),
    frontendToken: await token("frontend"),
  };
}
