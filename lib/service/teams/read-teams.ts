import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { flags } from "@/db/schema/catalogue";
import { teamMembers, teams } from "@/db/schema/teams";
import { users } from "@/db/schema/users";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "../context";
import { parse } from "../parse";
import { type Team, teamNameSchema } from "./schemas";

/** A column for queries on `users`. */
export const teamsOfUser = sql<
  string[]
>`(select coalesce(json_agg(team order by team), '[]') from team_members where user_id = users.id)`;

/** All teams by name, or only the one that is named. */
export async function loadTeams(db: Queryable, only?: string): Promise<Team[]> {
  const rows = await db
    .select({ name: teams.name, group: teams.group, flags: db.$count(flags, eq(flags.owner, teams.name)) })
    .from(teams)
    .where(only === undefined ? undefined : eq(teams.name, only))
    .orderBy(teams.name);
  const members = await db
    .select({ team: teamMembers.team, email: users.email, via: teamMembers.via })
    .from(teamMembers)
    .innerJoin(users, eq(users.id, teamMembers.userId))
    .where(only === undefined ? undefined : eq(teamMembers.team, only))
    .orderBy(users.email);
  return rows.map((row) => {
    const own = members.filter(({ team }) => team === row.name);
    return {
      ...row,
      members: own.map(({ email }) => email),
      fromGroup: own.flatMap(({ email, via }) => (via === "group" ? email : [])),
    };
  });
}

export async function getTeam(db: Queryable, name: string): Promise<Team> {
  const [team] = await loadTeams(db, name);
  if (!team) throw new FlagyardError("not_found", `There is no team '${name}'.`);
  return team;
}

export async function listTeams({ actor, service }: Context): Promise<Team[]> {
  authorise(actor, "read");
  return loadTeams(service.db);
}

export async function readTeam({ actor, service }: Context, input: { name: string }): Promise<Team> {
  authorise(actor, "read");
  return getTeam(service.db, parse(teamNameSchema, input).name);
}
