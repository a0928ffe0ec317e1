import { and, eq, inArray, notInArray } from "drizzle-orm";
import { teamMembers, teams } from "@/db/schema/teams";
import { users } from "@/db/schema/users";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "../context";
import { parse } from "../parse";
import { type UsersTransaction, withUsersLocked } from "../users/lock-users";
import { getTeam, loadTeams } from "./read-teams";
import { recordTeam } from "./record-team";
import { type Team, type TeamInput, teamInputSchema } from "./schemas";

/** Someone who stays keeps their row, and so the time at which they joined. */
async function setMembers(tx: UsersTransaction, team: string, emails: string[]): Promise<void> {
  const found = await tx.select().from(users).where(inArray(users.email, emails));
  const missing = emails.find((email) => !found.some((user) => user.email === email));
  if (missing !== undefined)
    throw new FlagyardError("invalid", `There is no user ${missing}. Invite them first.`);
  const ids = found.map(({ id }) => id);
  await tx.delete(teamMembers).where(and(eq(teamMembers.team, team), notInArray(teamMembers.userId, ids)));
  if (ids.length === 0) return;
  await tx
    .insert(teamMembers)
    .values(ids.map((userId) => ({ team, userId })))
    .onConflictDoNothing();
}

/** Creates the team or changes it. A field that is left out stays as it is. */
export async function putTeam({ actor, service }: Context, input: TeamInput): Promise<Team> {
  authorise(actor, "manage");
  const { name, members, group } = parse(teamInputSchema, input);
  return withUsersLocked(service, async (tx) => {
    const [from] = await loadTeams(tx, name);
    await tx.insert(teams).values({ name }).onConflictDoNothing();
    if (members) await setMembers(tx, name, members);
    if (group !== undefined && group !== from?.group) {
      await tx.update(teams).set({ group }).where(eq(teams.name, name));
      // Nothing vouches for them any more. Those who are in the new group join when they next sign in.
      await tx.delete(teamMembers).where(and(eq(teamMembers.team, name), eq(teamMembers.via, "group")));
    }
    const to = await getTeam(tx, name);
    await recordTeam(tx, actor, name, { from, to });
    return to;
  });
}
