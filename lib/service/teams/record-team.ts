import type { Queryable } from "@/db/connection";
import type { KnownActor } from "@/lib/access/actor";
import type { Facts } from "@/lib/access/log-entry";
import { recordAccess } from "../access-log/record-access";
import type { Team } from "./schemas";

function factsOf(team: Pick<Team, "members" | "group"> | undefined): Facts | undefined {
  return team && { members: team.members, group: team.group };
}

/** Without `from` the team is new, and without `to` it is gone. */
export function recordTeam(
  tx: Queryable,
  actor: KnownActor,
  subject: string,
  { from, to }: Partial<Record<"from" | "to", Pick<Team, "members" | "group">>>,
): Promise<void> {
  const action = !from ? "team.created" : to ? "team.changed" : "team.deleted";
  return recordAccess(tx, actor, { action, subject, from: factsOf(from), to: factsOf(to) });
}
