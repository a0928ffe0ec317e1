import { eq, sql } from "drizzle-orm";
import { accountLinks, users } from "@/db/schema/users";
import type { Role } from "@/lib/auth/actor";
import { authorise } from "@/lib/auth/permissions";
import type { Context } from "../context";
import type { LinkPurpose } from "./links";
import { workspacesOfUser } from "./workspaces-of";

export interface User {
  id: string;
  name: string;
  email: string;
  role: Role;
  workspaces: string[];
  lastSignInAt: string | null;
  /** The invitation or reset that they have yet to use. */
  link: { purpose: LinkPurpose; expired: boolean } | null;
}

/** Everyone, or the admins of one workspace. */
export async function listUsers({ service, actor }: Context, workspace?: string): Promise<User[]> {
  authorise(actor, "manage");
  const rows = await service.db
    .select({ user: users, link: accountLinks, workspaces: workspacesOfUser })
    .from(users)
    .leftJoin(accountLinks, eq(accountLinks.userId, users.id))
    .where(
      workspace === undefined
        ? undefined
        : sql`${users.id} in (select user_id from workspace_admins where workspace = ${workspace})`,
    )
    .orderBy(users.email);
  return rows.map(({ user: { id, name, email, role, lastSignInAt }, link, workspaces }) => ({
    id,
    name,
    email,
    role,
    workspaces,
    lastSignInAt: lastSignInAt?.toISOString() ?? null,
    link: link && { purpose: link.purpose, expired: link.expiresAt <= new Date() },
  }));
}
