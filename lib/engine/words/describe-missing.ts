import type { MissingApproval } from "../model/request";

const LIST = new Intl.ListFormat("en-GB");

export function describeTeams(teams: readonly string[]): string {
  return `the ${LIST.format(teams)} ${teams.length > 1 ? "teams" : "team"}`;
}

/** Ends "It waits for …". */
export function describeMissing(missing: readonly MissingApproval[]): string {
  const teams = missing.flatMap(({ team, admins }) => (team !== null && !admins ? team : []));
  const others = missing.flatMap(({ team, admins }) => {
    if (team === null) return admins ? "an admin" : "a second person";
    return admins ? `an admin in place of ${describeTeams([team])}` : [];
  });
  return LIST.format(teams.length > 0 ? [describeTeams(teams), ...others] : others);
}
