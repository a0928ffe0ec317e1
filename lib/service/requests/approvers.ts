import type { Queryable } from "@/db/connection";
import type { Approval, BriefRow, Needs, Signer, TeamNeed } from "@/db/schema/requests";
import type { UserActor } from "@/lib/access/actor";
import { canWriteIn } from "@/lib/access/reach";
import { sameValue } from "@/lib/engine/model/canonical-json";
import { type MissingApproval, PENDING } from "@/lib/engine/model/request";
import { type Roster, readRoster } from "./roster";

/** One approval that a request needs: who may give it, and who has. */
export interface Seat extends Omit<MissingApproval, "approvers"> {
  people: UserActor[];
  takenBy?: Approval;
}

export function isOwn({ author, owner }: BriefRow, who: Signer): boolean {
  return (who.id !== null && author.id === who.id) || (who.type === "user" && owner === who.name);
}

/** Release 0.1.0 stored only who agreed, which may be the author or a token. */
export function approvalsOf(row: BriefRow): readonly Approval[] {
  const { approvals, agreedBy } = row;
  if (approvals.length > 0 || agreedBy?.type !== "user" || !agreedBy.id || isOwn(row, agreedBy))
    return approvals;
  return [{ id: agreedBy.id, name: agreedBy.name, teams: [] }];
}

function reviewersIn(row: BriefRow, { people }: Roster, environments: readonly string[]): UserActor[] {
  return people.filter(
    (user) =>
      !isOwn(row, { ...user, name: user.email }) && environments.every((name) => canWriteIn(user, name)),
  );
}

/** Someone who joined later does not count, or an author could pick their own reviewer. */
export function answeringFor(row: BriefRow, roster: Roster, need: Omit<TeamNeed, "members">): UserActor[] {
  const early = roster.members.filter(({ team, since }) => team === need.team && since <= row.createdAt);
  const ids = new Set(early.map(({ userId }) => userId));
  return reviewersIn(row, roster, need.environments).filter(({ id }) => ids.has(id));
}

/** A token that can no longer be traced may have been the author's. */
function emptiedByAuthor(row: BriefRow, { edits }: Roster, { team, members }: TeamNeed): boolean {
  return edits.some(
    ({ at, subject, by }) =>
      at >= row.createdAt &&
      (by === null || by === row.owner) &&
      (members.includes(subject) || (subject === team && members.length > 0)),
  );
}

function teamSeat(row: BriefRow, roster: Roster, need: TeamNeed): Seat {
  const { team, environments, members } = need;
  const own = answeringFor(row, roster, need);
  const admins = own.length === 0 && !emptiedByAuthor(row, roster, need);
  const people = admins ? reviewersIn(row, roster, environments).filter(({ role }) => role === "admin") : own;
  const membersChanged =
    !sameValue(
      own.map(({ email }) => email),
      members,
    ) || roster.members.some((each) => each.team === team && each.since > row.createdAt);
  const takenBy = row.approvals.find(
    ({ id, teams }) => teams.includes(team) && people.some((user) => user.id === id),
  );
  return { team, admins, membersChanged, people, takenBy };
}

/** A schedule from release 0.1.0 that was agreed without a second person touched nothing protected. */
function needsOf(row: BriefRow): Needs {
  const isFree = row.status !== "open" && approvalsOf(row).length === 0;
  return row.needs ?? { environments: isFree ? [] : [row.environment], admin: false, teams: [] };
}

/**
 * One for each team, and one for a second person who could save the whole batch.
 * A team's approver is usually that person, so that seat shows only where they cannot be.
 */
export function seatsOf(row: BriefRow, roster: Roster): Seat[] {
  if (!PENDING.includes(row.status)) return [];
  const { environments, admin, teams } = needsOf(row);
  const seats = teams.map((need) => teamSeat(row, roster, need));
  if (environments.length + teams.length === 0) return seats;
  const people = reviewersIn(row, roster, environments).filter(({ role }) => !admin || role === "admin");
  const teamsAgree = seats.every(({ takenBy }) => takenBy);
  // A need that fell away does not approve a request: a person does.
  const awaitsWord = teamsAgree && row.status !== "approved";
  const takenBy = awaitsWord
    ? undefined
    : approvalsOf(row).find(({ id }) => people.some((user) => user.id === id));
  if (!teamsAgree && !admin) return seats;
  return [...seats, { team: null, admins: admin, membersChanged: false, people, takenBy }];
}

export function holds({ people }: Seat, user: { id: string | null }): boolean {
  return people.some(({ id }) => id === user.id);
}

/** With no seats there is nothing to hold it against: the request is closed, or needs no approval. */
export function stillCounts(seats: readonly Seat[], approval: Approval): boolean {
  const own = seats.filter(({ team }) => team === null || approval.teams.includes(team));
  return seats.length === 0 || own.some((seat) => holds(seat, approval));
}

export function missingOf(seats: readonly Seat[]): MissingApproval[] {
  return seats.flatMap(({ people, takenBy, ...seat }) =>
    takenBy ? [] : { ...seat, approvers: people.map(({ email }) => email) },
  );
}

export function awaited(seats: readonly Seat[]): UserActor[] {
  return [...new Set(seats.flatMap(({ people, takenBy }) => (takenBy ? [] : people)))];
}

/** The people whose approval the request still waits for. */
export async function whoMayApprove(db: Queryable, row: BriefRow): Promise<UserActor[]> {
  return awaited(seatsOf(row, await readRoster(db, [row])));
}
