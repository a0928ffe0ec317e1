interface Limits {
  role: string | null;
  environments: readonly string[] | null;
  teams: readonly string[] | null;
}

/** "editor, only in staging, only the flags of billing", or nothing. */
export function describeNarrowing({ role, environments, teams }: Limits): string {
  const list = new Intl.ListFormat("en-GB");
  return [
    role,
    environments && `only in ${list.format(environments)}`,
    teams && `only the flags of ${list.format(teams)}`,
  ]
    .filter(Boolean)
    .join(", ");
}
