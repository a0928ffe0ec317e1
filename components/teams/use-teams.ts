import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Team } from "@/app/actions/teams";
import { changeHook } from "@/components/data/change-hook";
import { FLAG_DATA } from "@/components/data/query-keys";
import { request } from "@/components/data/request";
import { CURRENT_USER_KEY } from "@/components/shell/current-user";

// A save can give a team a flag, and an import can create one.
const TEAMS_KEY = [FLAG_DATA, "teams"];

// By the route, because a page's server actions wait for each other.
async function fetchTeams(): Promise<Team[]> {
  return (await (await request("/api/teams")).json()).data;
}

export function useTeams(): UseQueryResult<Team[]> {
  return useQuery({ queryKey: TEAMS_KEY, queryFn: fetchTeams });
}

/** Empty until they are known, and where nobody uses teams: then show nothing of them. */
export function useTeamNames(): string[] {
  return useTeams().data?.map(({ name }) => name) ?? [];
}

export const useTeamChange = changeHook(TEAMS_KEY, CURRENT_USER_KEY);
