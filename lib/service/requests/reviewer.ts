import type { BriefRow } from "@/db/schema/requests";
import type { KnownActor } from "@/lib/access/actor";
import { can } from "@/lib/access/permissions";
import { canWriteIn } from "@/lib/access/reach";
import { FlagyardError } from "@/lib/engine/model/errors";
import { describeMissing } from "@/lib/engine/words/describe-missing";
import { signerOf } from "../write/signer";
import { holds, isOwn, missingOf, type Seat, seatsOf } from "./approvers";
import type { Standing } from "./standing";

/** Why the caller's approval would not count, or would add nothing. */
export function whyNoReviewer(
  { row, seats }: Standing<BriefRow>,
  actor: KnownActor,
): FlagyardError | undefined {
  if (seats.length === 0) return undefined;
  if (actor.type !== "user")
    return new FlagyardError("forbidden", "Only a signed-in person can approve a request.");
  if (isOwn(row, signerOf(actor)))
    return new FlagyardError("forbidden", "Nobody approves their own request.");
  const own = seats.filter((seat) => holds(seat, actor));
  const asksTeams = Boolean(row.needs?.teams.length);
  if (own.some(({ takenBy }) => !takenBy || !asksTeams)) return undefined;
  const missing = missingOf(seats);
  const waits = missing.length > 0 ? `It waits for ${describeMissing(missing)}.` : "It has every approval.";
  const since = asksTeams ? " A team's members count if they were in it when the request was opened." : "";
  const [given] = own;
  return given
    ? new FlagyardError(
        "stale",
        `Your approval would add nothing: ${given.takenBy?.name} has given it already. ${waits}`,
      )
    : new FlagyardError("forbidden", `Your approval would not count. ${waits}${since}`);
}

/** The request once the caller has approved, for every team for which they can. It is agreed when none is missing. */
export function withApproval(
  { row, roster, seats }: Standing<BriefRow>,
  actor: KnownActor,
): Pick<BriefRow, "status" | "needs" | "approvals" | "agreedBy" | "reason"> {
  const { needs } = row;
  const signer = signerOf(actor);
  const teams = seats.flatMap((seat) => (holds(seat, signer) ? (seat.team ?? []) : []));
  const others = needs?.teams.length ? row.approvals.filter(({ id }) => id !== signer.id) : [];
  const isSecond = actor.type === "user" && !isOwn(row, signer);
  const approvals = isSecond ? [...others, { id: actor.id, name: signer.name, teams }] : others;
  const agreed = { status: "approved", needs, approvals, agreedBy: signer, reason: null } as const;
  const missing = missingOf(seatsOf({ ...row, ...agreed }, roster));
  if (missing.length === 0) return agreed;
  return row.runAt && row.status !== "open"
    ? {
        ...agreed,
        status: "held",
        agreedBy: null,
        reason: `It needs approval from ${describeMissing(missing)}.`,
      }
    : { ...agreed, status: "open", agreedBy: null };
}

/** Whether the caller may reject or cancel it. What needs no approval, anyone who writes there may agree to. */
export function mayClose(row: BriefRow, seats: readonly Seat[], actor: KnownActor): boolean {
  if (can(actor, "manage") || isOwn(row, signerOf(actor))) return true;
  if (seats.length === 0) return canWriteIn(actor, row.environment);
  return actor.type === "user" && seats.some((seat) => holds(seat, actor));
}
