import type { Queryable } from "@/db/connection";
import type { Approval, BriefRow, Needs } from "@/db/schema/requests";
import type { MissingApproval } from "@/lib/engine/model/request";
import type { Snapshot } from "@/lib/engine/model/types";
import { ownersConcerned } from "@/lib/engine/plan/owners-concerned";
import type { Plan } from "@/lib/engine/plan/plan";
import { describeMissing } from "@/lib/engine/words/describe-missing";
import { permissionFor } from "../write/plan-for";
import { answeringFor, approvalsOf, missingOf, type Seat, seatsOf, stillCounts } from "./approvers";
import type { Replanned } from "./replan";
import { type Roster, readRoster } from "./roster";

/** A waiting batch against the present plan and the present people. */
export interface Standing<Row extends BriefRow> {
  /** With what it needs now, and only the approvals that still count. */
  row: Row;
  roster: Roster;
  seats: Seat[];
  /** Why it is not agreed, or no longer. Null while it is. */
  lapse: string | null;
}

/** A team that was asked stays asked, whatever becomes of its flag or of the setting. */
export async function withNeeds<Row extends BriefRow>(
  db: Queryable,
  row: Row,
  { base, planned, guarded }: { base: Snapshot; planned: Plan; guarded: readonly string[] },
): Promise<{ row: Row & { needs: Needs }; roster: Roster }> {
  const asked = new Map(row.needs?.teams.map((need) => [need.team, need]));
  const concerns = ownersConcerned(base, planned).filter(({ environments }) =>
    environments.some((name) => guarded.includes(name)),
  );
  const teams = new Map(asked);
  for (const concern of concerns)
    teams.set(concern.team, { ...concern, members: asked.get(concern.team)?.members ?? [] });
  const admin = permissionFor(planned.changes) !== "write";
  const needs = { environments: guarded, admin, teams: [...teams.values()] };
  const roster = await readRoster(db, [{ ...row, needs }]);
  needs.teams = needs.teams.map((need) =>
    asked.has(need.team)
      ? need
      : { ...need, members: answeringFor(row, roster, need).map(({ email }) => email) },
  );
  return { row: { ...row, needs }, roster };
}

export async function readStanding<Row extends BriefRow>(
  db: Queryable,
  stored: Row,
  now: Replanned,
): Promise<Standing<Row>> {
  const { row, roster } = now.planned
    ? await withNeeds(db, stored, now)
    : { row: stored, roster: await readRoster(db, [stored]) };
  const changed = now.planned ? now.drift : `It no longer applies. ${now.problem}`;
  const given = changed ? [] : approvalsOf(stored);
  const asGiven = { ...row, approvals: given, agreedBy: changed ? null : row.agreedBy };
  const seats = seatsOf(asGiven, roster);
  const counts = (approval: Approval): boolean => stillCounts(seats, approval);
  const lost = given.find((approval) => !counts(approval));
  const lapse = changed ?? whyUnagreed(row.needs, missingOf(seats), lost);
  return { row: { ...asGiven, approvals: given.filter(counts) }, roster, seats, lapse };
}

function whyUnagreed(needs: Needs | null, missing: MissingApproval[], lost?: Approval): string | null {
  if (missing.length === 0) return null;
  const waits = `It needs approval from ${describeMissing(missing)}.`;
  if (needs?.teams.length) return lost ? `${lost.name} can no longer approve it. ${waits}` : waits;
  return lost
    ? `${lost.name} can no longer save changes.`
    : `${needs?.environments[0]} is protected, so it needs approval.`;
}
