import { eq, sql } from "drizzle-orm";
import { accountLinks, users } from "@/db/schema/users";
import type { EnvironmentRoles, Role } from "@/lib/access/actor";
import { authorise } from "@/lib/access/permissions";
import type { Context } from "../context";
import type { LinkPurpose } from "./links";
import { usesPassword, usesSso } from "./ways-in";
import { workspacesOfUser } from "./workspaces-of";

export interface User {
  id: string;
  name: string;
  email: string;
  role: Role;
  environmentRoles: EnvironmentRoles;
  workspaces: string[];
  signsInWith: { password: boolean; sso: boolean };
  /** Their groups will set the role again at their next sign-in. */
  roleFromGroups: boolean;
  lastSignInAt: string | null;
  /** The invitation or reset that they have yet to use. */
  link: { purpose: LinkPurpose; expired: boolean } | null;
}

/** Everyone, or the admins of one workspace. */
export async function listUsers({ service, actor }: Context, workspace?: string): Promise<User[]> {
  authorise(actor, "manage");
  const rows = await service.db
    .select({
      user: users,
      link: accountLinks,
      workspaces: workspacesOfUser,
      password: usesPassword(service.settings),
      sso: usesSso(service.settings),
    })
    .from(users)
    .leftJoin(accountLinks, eq(accountLinks.userId, users.id))
    .where(
      workspace === undefined
        ? undefined
        : sql`${users.id} in (select user_id from workspace_admins where workspace = ${workspace})`,
    )
    .orderBy(users.email);
  return rows.map(
    ({
      user: { id, name, email, role, environmentRoles, lastSignInAt },
      link,
      workspaces,
      password,
      sso,
    }) => ({
      id,
      name,
      email,
      role,
      environmentRoles,
      workspaces,
      signsInWith: { password, sso },
      roleFromGroups: sso && role !== "workspace-admin" && service.settings.oidc?.groups !== undefined,
      lastSignInAt: lastSignInAt?.toISOString() ?? null,
      link: link && { purpose: link.purpose, expired: link.expiresAt <= new Date() },
    }),
  );
}
