"use client";

import type { ReactNode } from "react";
import { useCurrentUser } from "@/components/shell/current-user";
import { Select } from "@/components/ui/select";
import { useTeamNames } from "./use-teams";

// A team's name has no space in it, so these are never one.
const MINE = "my teams";
const NONE = "no owner";

export function teamFlagsPath(team: string): string {
  return `/flags?${new URLSearchParams({ owner: team })}`;
}

/** `chosen` is the filter as it stands in the URL, and `own` are the user's teams. */
export function matchesOwner(
  owner: string | undefined,
  chosen: string,
  own: readonly string[] = [],
): boolean {
  if (chosen === MINE) return owner !== undefined && own.includes(owner);
  return !chosen || (owner ?? NONE) === chosen;
}

export function OwnerFilter({
  value,
  onChange,
}: {
  value: string;
  onChange: (value: string) => void;
}): ReactNode {
  const teams = useTeamNames();
  const hasTeams = Boolean(useCurrentUser().teams?.length);
  if (teams.length === 0 && !value) return null;
  return (
    <Select
      aria-label="Filter by owner"
      className="sm:w-32"
      value={value}
      onChange={(event) => onChange(event.target.value)}
    >
      <option value="">Any owner</option>
      {(hasTeams || value === MINE) && <option value={MINE}>My teams</option>}
      {!["", MINE, NONE, ...teams].includes(value) && <option>{value}</option>}
      {teams.map((name) => (
        <option key={name}>{name}</option>
      ))}
      <option value={NONE}>No owner</option>
    </Select>
  );
}
