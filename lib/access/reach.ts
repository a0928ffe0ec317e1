import { FlagyardError } from "@/lib/engine/model/errors";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Actor } from "./actor";
import { can } from "./permissions";

/** Something that a caller may not change. */
export interface OutOfReach {
  flag?: string;
  environment?: string;
  /** The flag through which it is reached. */
  via?: string;
  message: string;
}

const MAX_NAMED = 5;

export function canWriteIn(actor: Actor, environment: string): boolean {
  if (actor.type === "token" && actor.environments?.includes(environment) === false) return false;
  if (actor.type !== "user" || (actor.role !== "editor" && actor.role !== "viewer"))
    return can(actor, "write");
  const roles = actor.environmentRoles ?? {};
  return (Object.hasOwn(roles, environment) ? roles[environment] : actor.role) === "editor";
}

export function quoted(names: readonly string[]): string {
  return names.map((name) => `'${name}'`).join(", ");
}

/** Ends a sentence that has named the environment. */
export function whyNotIn(actor: Actor, environment: string): string | undefined {
  if (canWriteIn(actor, environment)) return undefined;
  if (actor.type === "user") return "you are a viewer there";
  return actor.type === "token" && actor.environments && can(actor, "write")
    ? `this token changes only ${quoted(actor.environments)}`
    : "this token only reads";
}

export function whyNotOwnedBy(actor: Actor, owner: string | undefined): string | undefined {
  if (actor.type !== "token" || !actor.teams || (owner !== undefined && actor.teams.includes(owner)))
    return undefined;
  const whose = owner === undefined ? "it has no owner" : `its owner is '${owner}'`;
  return `${whose}, and this token changes only the flags of ${quoted(actor.teams)}`;
}

export function beyond(place: Omit<OutOfReach, "message">, reason: string, subject?: string): OutOfReach {
  const { flag, environment, via } = place;
  const where = environment === undefined ? "" : ` in '${environment}'`;
  const through = via === undefined ? "" : `, reached through '${via}',`;
  return { ...place, message: `${subject ?? `'${flag}'`}${where}${through} is out of reach: ${reason}.` };
}

export function refuseOutOfReach(found: readonly OutOfReach[]): void {
  if (found.length === 0) return;
  const named = found.slice(0, MAX_NAMED);
  const more = found.length > named.length ? [`So are ${found.length - named.length} more.`] : [];
  throw new FlagyardError("forbidden", [...named.map(({ message }) => message), ...more].join(" "), {
    outOfReach: named,
  });
}

type Flags = Pick<Snapshot, "flags">;

/** For what acts on one flag without a plan. */
export function flagOutOfReach(
  actor: Actor,
  { flags }: Flags,
  flag: string,
  environment: string,
): OutOfReach[] {
  const reason = whyNotIn(actor, environment) ?? whyNotOwnedBy(actor, flags.get(flag)?.owner);
  return reason ? [beyond({ flag, environment }, reason)] : [];
}

export function authoriseFlag(actor: Actor, snapshot: Flags, flag: string, environment: string): void {
  refuseOutOfReach(flagOutOfReach(actor, snapshot, flag, environment));
}
