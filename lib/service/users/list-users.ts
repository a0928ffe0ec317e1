import { eq } from "drizzle-orm";
import { accountLinks, users } from "@/db/schema/users";
import type { Role } from "@/lib/auth/actor";
import { authorise } from "@/lib/auth/permissions";
import type { Context } from "../context";
import type { LinkPurpose } from "./links";

export interface User {
  id: string;
  name: string;
  email: string;
  role: Role;
  lastSignInAt: string | null;
  /** The invitation or reset that they have yet to use. */
  link: { purpose: LinkPurpose; expired: boolean } | null;
}

export async function listUsers({ service, actor }: Context): Promise<User[]> {
  authorise(actor, "manage");
  const rows = await service.db
    .select({ user: users, link: accountLinks })
    .from(users)
    .leftJoin(accountLinks, eq(accountLinks.userId, users.id))
    .orderBy(users.email);
  return rows.map(({ user: { id, name, email, role, lastSignInAt }, link }) => ({
    id,
    name,
    email,
    role,
    lastSignInAt: lastSignInAt?.toISOString() ?? null,
    link: link && { purpose: link.purpose, expired: link.expiresAt <= new Date() },
  }));
}
