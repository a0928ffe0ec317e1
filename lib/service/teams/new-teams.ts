import type { Queryable } from "@/db/connection";
import { teams } from "@/db/schema/teams";
import type { Actor, KnownActor } from "@/lib/access/actor";
import { can } from "@/lib/access/permissions";
import { type Change, changesOfType } from "@/lib/engine/model/changes";
import { FlagyardError } from "@/lib/engine/model/errors";
import { recordTeam } from "./record-team";

/** The owners that changes name and that are no team yet. Refused, unless an admin asks to have them created. */
export async function findNewTeams(
  db: Queryable,
  actor: Actor,
  changes: readonly Change[],
  create = false,
): Promise<string[]> {
  const named = new Map<string, string>();
  for (const { flag, from, to } of changesOfType(changes, "definition"))
    if (to?.owner !== undefined && to.owner !== from?.owner) named.set(to.owner, flag);
  if (named.size === 0) return [];
  for (const { name } of await db.select({ name: teams.name }).from(teams)) named.delete(name);
  const [first] = named;
  if (!first || (create && can(actor, "manage"))) return [...named.keys()];
  const [team, flag] = first;
  throw new FlagyardError(
    "unknown_reference",
    `There is no team '${team}' to own '${flag}'. An admin can create it.`,
    { flag },
  );
}

export async function addEmptyTeams(
  tx: Queryable,
  actor: KnownActor,
  names: readonly string[],
): Promise<void> {
  for (const name of names) {
    const added = await tx.insert(teams).values({ name }).onConflictDoNothing().returning();
    if (added.length > 0) await recordTeam(tx, actor, name, { to: { members: [], group: null } });
  }
}

export function newTeamWarnings(names: readonly string[]): string[] {
  return names.map((name) => `The team '${name}' is created, with no members.`);
}
