import type { Queryable } from "@/db/connection";
import type { Signer } from "@/db/schema/requests";
import type { Actor } from "@/lib/access/actor";
import { outOfReach } from "@/lib/access/out-of-reach";
import { authorise, isWorkspaceAdmin, type Permission } from "@/lib/access/permissions";
import { refuseOutOfReach } from "@/lib/access/reach";
import type { Change } from "@/lib/engine/model/changes";
import { FlagyardError } from "@/lib/engine/model/errors";
import { namingProblem } from "@/lib/engine/model/naming";
import type { Operation } from "@/lib/engine/model/operations";
import type { Batch } from "@/lib/engine/model/schema/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { checkValues } from "@/lib/engine/plan/check-values";
import { findConflicts, type Plan, plan } from "@/lib/engine/plan/plan";
import { checkInherited } from "@/lib/formats/unleash/inherited";
import type { Settings } from "@/lib/system/settings";
import type { Context } from "../context";
import { findNewTeams } from "../teams/new-teams";
import { batchChecker } from "../values/schema-checker";
import { seesWorkspace, usableEnvironments, visibleFlag } from "../workspaces/access";
import { afterSchedules, bind, precedingBatch, readLineUp } from "./line-up";
import { isMirror } from "./policies";
import { refuseMirrored } from "./refuse-mirrored";

/** The engine's plan, held to this server's settings. Previews and saves both come through here. */
export function planFor(
  { service, actor, budget }: Context,
  snapshot: Snapshot,
  operations: readonly Operation[],
  author: Actor | Signer = actor,
): Plan {
  const planned = plan(snapshot, operations, budget?.spendOnChanges);
  budget?.spendOn(planned.changes);
  for (const change of planned.changes) checkSettings(service.settings, change);
  checkValues(planned.next, planned.changes, batchChecker(budget?.spendOnChanges));
  checkInherited(snapshot, planned.next, planned.changes);
  if (!isMirror(author)) refuseMirrored(service, snapshot, planned);
  return planned;
}

/** A batch with a time is planned after the schedules that precede it. Its versions are still the present ones. */
export async function planBatch(
  context: Context,
  db: Queryable,
  present: Snapshot,
  { operations, at, createTeams }: Pick<Batch, "operations" | "at" | "createTeams">,
  author?: Signer,
): Promise<{ base: Snapshot; planned: Plan; newTeams: string[] }> {
  const base =
    at === undefined
      ? present
      : afterSchedules(
          present,
          precedingBatch(await readLineUp(db), at, bind(operations, present.environment)),
          context.budget?.spendOnChanges,
        );
  const planned = planFor(context, base, operations, author);
  const newTeams = await findNewTeams(db, context.actor, planned.changes, createTeams);
  if (at === undefined) return { base, planned, newTeams };
  return { base, planned: { ...planned, conflicts: findConflicts(present, operations) }, newTeams };
}

function checkSettings(settings: Settings, change: Change): void {
  const problem = change.type === "definition" && !change.from && namingProblem(settings.naming, change.flag);
  if (problem) throw new FlagyardError("invalid", problem, { flag: change.flag });
  if (change.type === "environment" && !change.to && change.key === settings.environment)
    throw new FlagyardError(
      "in_use",
      `'${change.key}' cannot be deleted: it is the server's FLAGYARD_ENVIRONMENT.`,
    );
}

const FOR_ADMINS: ReadonlySet<Change["type"]> = new Set(["environment", "workspace"]);

export function permissionFor(changes: readonly Change[]): Permission {
  if (changes.some((change) => FOR_ADMINS.has(change.type))) return "manage";
  return changes.some((change) => change.type === "confirmation") ? "oversee" : "write";
}

function isOwnOverride(context: Context, base: Snapshot, change: Change): boolean {
  if (change.type !== "override" || !seesWorkspace(context.actor, change.workspace)) return false;
  const flag = visibleFlag(context, base, change.flag);
  return (
    flag !== undefined &&
    flag.kind !== "entitlement" &&
    usableEnvironments(context, base).includes(change.environment)
  );
}

/** Judges what a batch does, not how it was asked for, so no operation is a way round. */
export function authoriseChanges(context: Context, base: Snapshot, planned: Plan): void {
  const { actor } = context;
  const { changes } = planned;
  if (isWorkspaceAdmin(actor) && changes.every((change) => isOwnOverride(context, base, change))) return;
  authorise(actor, permissionFor(changes));
  refuseOutOfReach(outOfReach(actor, base, planned));
}
