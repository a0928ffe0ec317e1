import { and, gte, inArray, ne, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { accessLog } from "@/db/schema/access-log";
import type { BriefRow } from "@/db/schema/requests";
import { teamMembers } from "@/db/schema/teams";
import { tokens } from "@/db/schema/tokens";
import { users } from "@/db/schema/users";
import type { UserActor } from "@/lib/access/actor";
import { PENDING } from "@/lib/engine/model/request";

/** A change to a team or a user. `by` is the present address of the person behind it, and null for a token that is gone. */
interface Edit {
  at: Date;
  subject: string;
  by: string | null;
}

/** The people and teams as they are now, and who has changed them while the requests waited. */
export interface Roster {
  people: UserActor[];
  members: Pick<typeof teamMembers.$inferSelect, "team" | "userId" | "since">[];
  edits: Edit[];
}

export const NOBODY: Roster = { people: [], members: [], edits: [] };

function readEdits(db: Queryable, rows: readonly BriefRow[]): Promise<Edit[]> {
  const { at, subject, actor, actorType, actorId, action } = accessLog;
  const oldest = rows.reduce((least, row) => Math.min(least, Number(row.createdAt)), Infinity);
  const by = sql<string | null>`case when ${actorType} = 'token'
    then coalesce(${tokens.owner}, ${tokens.createdBy}) else coalesce(${users.email}, ${actor}) end`;
  return db
    .select({ at, subject, by })
    .from(accessLog)
    .leftJoin(tokens, sql`${tokens.id}::text = ${actorId}`)
    .leftJoin(users, sql`${users.id}::text = ${actorId}`)
    .where(
      and(
        gte(at, new Date(oldest)),
        inArray(action, ["team.changed", "team.deleted", "user.changed", "user.removed"]),
      ),
    );
}

/** Reads only what these requests need. */
export async function readRoster(db: Queryable, rows: readonly BriefRow[]): Promise<Roster> {
  const pending = rows.filter(({ status }) => PENDING.includes(status));
  if (pending.length === 0) return NOBODY;
  const { id, name, email, role, environmentRoles } = users;
  const staff = await db
    .select({ id, name, email, role, environmentRoles })
    .from(users)
    .where(ne(role, "workspace-admin"))
    .orderBy(email);
  const people = staff.map((user): UserActor => ({ ...user, type: "user" }));
  const withTeams = pending.filter(({ needs }) => needs?.teams.length);
  if (withTeams.length === 0) return { ...NOBODY, people };
  return { people, members: await db.select().from(teamMembers), edits: await readEdits(db, withTeams) };
}
