"use server";

import { deleteTeam } from "@/lib/service/teams/delete-team";
import { putTeam } from "@/lib/service/teams/put-team";
import type { Team, TeamInput } from "@/lib/service/teams/schemas";
import { type ActionResult, run } from "./run";

export type { Team } from "@/lib/service/teams/schemas";

export async function putTeamAction(input: TeamInput): Promise<ActionResult<Team>> {
  return run(putTeam, input);
}

export async function deleteTeamAction(input: { name: string }): Promise<ActionResult<void>> {
  return run(deleteTeam, input);
}
