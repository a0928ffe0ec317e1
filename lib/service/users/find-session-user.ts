import { and, eq, gt, sql } from "drizzle-orm";
import { sessions, users } from "@/db/schema/users";
import type { UserActor } from "@/lib/access/actor";
import type { Service } from "../context";
import { teamsOfUser } from "../teams/read-teams";
import { toRefusal } from "../to-refusal";
import { knownSessions } from "./known-sessions";
import { usesPassword } from "./ways-in";
import { workspacesOfUser } from "./workspaces-of";

/** Read on every request, so that a new role, a reset or a removal applies at once on every replica. */
export async function findSessionUser(service: Service, sessionId: string): Promise<UserActor | null> {
  const known = knownSessions(service);
  try {
    const [row] = await service.db
      .select({
        id: users.id,
        name: users.name,
        email: users.email,
        role: users.role,
        environmentRoles: users.environmentRoles,
        workspaces: workspacesOfUser,
        teams: teamsOfUser,
        hasPassword: usesPassword(service.settings),
        expiresAt: sessions.expiresAt,
      })
      .from(sessions)
      .innerJoin(users, eq(users.id, sessions.userId))
      .where(and(eq(sessions.id, sessionId), gt(sessions.expiresAt, sql`now()`)));
    known.delete(sessionId);
    if (!row) return null;
    const { expiresAt, workspaces, environmentRoles, teams, hasPassword, ...fields } = row;
    const user: UserActor = {
      type: "user",
      ...fields,
      ...(Object.keys(environmentRoles).length > 0 && { environmentRoles }),
      ...(row.role === "workspace-admin" && { workspaces }),
      ...(teams.length > 0 && { teams }),
      ...(!hasPassword && { passwordless: true }),
    };
    known.set(sessionId, { user, expiresAt });
    return user;
  } catch (error) {
    const refusal = toRefusal(error, service.log);
    const last = known.get(sessionId);
    if (refusal.code === "unavailable" && last && last.expiresAt > new Date()) return last.user;
    throw refusal;
  }
}
