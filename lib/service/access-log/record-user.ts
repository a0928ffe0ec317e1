import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { users } from "@/db/schema/users";
import type { KnownActor, UserActor } from "@/lib/access/actor";
import type { AccessAction, AccessChange, Facts } from "@/lib/access/log-entry";
import { workspacesOfUser } from "../users/workspaces-of";
import { recordAccess } from "./record-access";

/** What a user may do, as this transaction sees it. */
export async function userFacts(tx: Queryable, id: string): Promise<Facts> {
  const [facts] = await tx
    .select({
      email: users.email,
      role: users.role,
      environmentRoles: users.environmentRoles,
      workspaces: workspacesOfUser,
    })
    .from(users)
    .where(eq(users.id, id));
  return facts ?? {};
}

/** Someone who acts before they have a session, by a link or through single sign-on. */
export function asThemselves({ id, name, email, role }: typeof users.$inferSelect): UserActor {
  return { type: "user", id, name, email, role };
}

export function recordUser(
  tx: Queryable,
  actor: KnownActor,
  action: AccessAction & `user.${string}`,
  { id, email }: { id: string; email: string },
  details: Pick<AccessChange, "from" | "to" | "reason"> = {},
): Promise<void> {
  return recordAccess(tx, actor, { action, subject: email, subjectId: id, ...details });
}

/** Records whatever `write` changes of a user's rights. */
export async function recordingRights(
  tx: Queryable,
  actor: KnownActor,
  user: { id: string; email: string },
  write: () => Promise<unknown>,
): Promise<void> {
  const from = await userFacts(tx, user.id);
  await write();
  await recordUser(tx, actor, "user.changed", user, { from, to: await userFacts(tx, user.id) });
}
