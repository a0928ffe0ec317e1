import { and, eq, isNotNull } from "drizzle-orm";
import { teamMembers, teams } from "@/db/schema/teams";
import type { SystemActor } from "@/lib/access/actor";
import type { Person } from "@/lib/access/sign-on-person";
import type { UsersTransaction } from "../users/lock-users";
import { getTeam } from "./read-teams";
import { recordTeam } from "./record-team";

/** Joins and leaves teams as someone's groups say. Who was added by hand stays. */
export async function followGroups(
  tx: UsersTransaction,
  by: SystemActor,
  userId: string,
  { groups = [], groupsWithheld }: Person,
): Promise<void> {
  if (groupsWithheld) return;
  const own = eq(teamMembers.userId, userId);
  const filled = await tx
    .select({ team: teams.name, group: teams.group, via: teamMembers.via })
    .from(teams)
    .leftJoin(teamMembers, and(eq(teamMembers.team, teams.name), own))
    .where(isNotNull(teams.group));
  for (const { team, group, via } of filled) {
    const belongs = groups.some((name) => name === group);
    if (via === "hand" || belongs === (via === "group")) continue;
    const from = await getTeam(tx, team);
    if (belongs) await tx.insert(teamMembers).values({ team, userId, via: "group" });
    else await tx.delete(teamMembers).where(and(eq(teamMembers.team, team), own));
    await recordTeam(tx, by, team, { from, to: await getTeam(tx, team) });
  }
}
