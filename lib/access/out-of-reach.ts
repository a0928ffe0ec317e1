import { sameValue } from "@/lib/engine/model/canonical-json";
import { type Change, type ChangeOf, isAskedFor } from "@/lib/engine/model/changes";
import type { Snapshot } from "@/lib/engine/model/types";
import { bearsOn } from "@/lib/engine/plan/needs-approval";
import type { Plan } from "@/lib/engine/plan/plan";
import { flagsUsingSegment } from "@/lib/engine/targeting/segment-usage";
import type { Actor } from "./actor";
import { can, isNarrowed, isWorkspaceAdmin } from "./permissions";
import { beyond, canWriteIn, type OutOfReach, whyNotIn, whyNotOwnedBy } from "./reach";

/** What a plan touches. `subject` names it where it is no flag. */
interface Place extends Omit<OutOfReach, "message"> {
  subject?: string;
}

function inEach(environments: readonly string[], place: Place): Place[] {
  return environments.length > 0 ? environments.map((environment) => ({ ...place, environment })) : [place];
}

function flagsMovedBy({ from, to }: ChangeOf<"pack">): string[] {
  const [before, after] = [new Set(from?.flags), new Set(to?.flags)];
  const all = [...new Set([...before, ...after])];
  const onlyMembers = sameValue({ ...from, flags: [] }, { ...to, flags: [] });
  return onlyMembers ? all.filter((flag) => before.has(flag) !== after.has(flag)) : all;
}

function placesOf(change: Change, next: Snapshot): Place[] {
  if (change.type === "definition") {
    const { flag, from, to } = change;
    // The owner decides who approves, and which tokens reach the flag, in every environment.
    const isHandedOver = from && to && from.owner !== to.owner;
    const everywhere = to?.environment ? [to.environment] : [...next.environments.keys()];
    return inEach([...bearsOn(change, next), ...(isHandedOver ? everywhere : [])], { flag });
  }
  if ("flag" in change) {
    const { flag, environment, cause } = change;
    return [{ flag, environment, via: isAskedFor(cause) ? undefined : cause.via }];
  }
  const subject = `The ${change.type === "confirmation" ? "variable" : change.type} '${change.key}'`;
  const flags =
    change.type === "pack"
      ? flagsMovedBy(change)
      : change.type === "segment"
        ? flagsUsingSegment(next, Number(change.key))
        : [];
  return [
    ...inEach(change.type === "confirmation" ? [change.environment] : bearsOn(change, next), { subject }),
    ...flags.map((flag) => ({ flag, subject: `${subject}, which concerns '${flag}',` })),
  ];
}

/** All teams share these, so no team's token changes them. It may add a category for its own flags. */
function sharedByTeams(change: Change): OutOfReach[] {
  if (change.type !== "confirmation" && !(change.type === "category" && change.from)) return [];
  return [beyond({}, "it belongs to no team", `'${change.key}'`)];
}

/**
 * What a plan changes or affects beyond the caller's environments and teams, the effects first.
 * A change that bears on no environment, such as a label, is open to whoever writes in any.
 */
export function outOfReach(
  actor: Actor,
  base: Snapshot,
  { changes, effects, next }: Pick<Plan, "changes" | "effects" | "next">,
): OutOfReach[] {
  // A workspace admin is held to their own workspaces instead.
  if (isWorkspaceAdmin(actor) || (can(actor, "write") && !isNarrowed(actor))) return [];
  const writesSomewhere =
    can(actor, "write") && [...base.environments.keys()].some((name) => canWriteIn(actor, name));
  const whyNot = ({ flag, environment }: Place): string | undefined => {
    const reason = environment === undefined ? undefined : whyNotIn(actor, environment);
    if (reason || !writesSomewhere) return reason ?? "this needs the editor role in some environment";
    const [before, after] = [base, next].map(({ flags }) =>
      flag === undefined ? undefined : flags.get(flag),
    );
    const afterwards = after && whyNotOwnedBy(actor, after.owner);
    return (before && whyNotOwnedBy(actor, before.owner)) ?? (afterwards && `afterwards ${afterwards}`);
  };
  const places: Place[] = [
    ...effects.map(({ flag, environment, via }) => ({ flag, environment, via })),
    ...changes.flatMap((change) => placesOf(change, next)),
  ];
  const found = new Map<string, OutOfReach>();
  for (const { subject, ...place } of places) {
    const key = JSON.stringify([subject, place.flag, place.environment]);
    const reason = !found.has(key) && whyNot(place);
    if (reason) found.set(key, beyond(place, reason, subject));
  }
  return [
    ...found.values(),
    ...(actor.type === "token" && actor.teams ? changes.flatMap(sharedByTeams) : []),
  ];
}

const MAX_PREVIEWED = 100;

export interface ReachPreview {
  /** The first of what stops this caller from saving it. Absent when nothing does. */
  outOfReach?: OutOfReach[];
}

export function previewReach(actor: Actor, base: Snapshot, planned: Plan): ReachPreview {
  const found = outOfReach(actor, base, planned);
  return found.length > 0 ? { outOfReach: found.slice(0, MAX_PREVIEWED) } : {};
}
