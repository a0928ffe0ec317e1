import { createHash } from "node:crypto";
import { previewReach, type ReachPreview } from "@/lib/access/out-of-reach";
import { isWorkspaceAdmin } from "@/lib/access/permissions";
import { canonicalJson } from "@/lib/engine/model/canonical-json";
import { changesOfType } from "@/lib/engine/model/changes";
import { isListed } from "@/lib/engine/model/definition";
import type { Effect, Reach } from "@/lib/engine/model/effects";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { protectedBy } from "@/lib/engine/plan/needs-approval";
import { ownersConcerned } from "@/lib/engine/plan/owners-concerned";
import { plan } from "@/lib/engine/plan/plan";
import type { Context } from "../context";
import { findWorkspace, visibleFlag } from "./access";
import type { OverrideBatch } from "./schemas";
import { type WorkspaceFlag, workspaceFlag } from "./workspace-flag";

export interface OverrideEdit {
  flag: string;
  from: boolean | null;
  to: boolean | null;
}

/** A plan with only what the caller may see. Its digest covers no more than that. */
export interface WorkspacePreview extends ReachPreview {
  changes: OverrideEdit[];
  /** The changed flags as they would be. */
  flags: WorkspaceFlag[];
  /** Other flags that the changes would block or unblock. */
  effects: WorkspaceFlag[];
  /** The effects, with the reach within this workspace. */
  inWorkspace: Effect[];
  /** Flags that cannot be turned on, which stops the save. */
  blocked: { flag: string; message: string }[];
  /** The protected environments in which saving it makes a request. */
  needsApproval: string[];
  needsTeams: string[];
  digest: string;
}

function toOperations(
  context: Context,
  snapshot: Snapshot,
  { workspace, overrides }: OverrideBatch,
): Operation[] {
  return overrides.map(({ flag: key, enabled }) => {
    const flag = visibleFlag(context, snapshot, key);
    if (!flag) throw new FlagyardError("not_found", `There is no flag '${key}'.`);
    if (flag.kind === "entitlement" && isWorkspaceAdmin(context.actor))
      throw new FlagyardError("forbidden", `'${key}' is an entitlement, which only the platform grants.`);
    return { op: "override", workspace, flag: key, enabled };
  });
}

function reachIn({ enabled, partial }: WorkspaceFlag): Reach {
  return partial ? "some" : enabled ? "everyone" : "nobody";
}

export function planOverrides(
  context: Context,
  snapshot: Snapshot,
  batch: OverrideBatch,
  mayCreate = false,
): { operations: Operation[]; preview: WorkspacePreview } {
  const { workspace } = batch;
  const creates = mayCreate && !snapshot.workspaces.has(workspace);
  if (!creates) findWorkspace(context, snapshot, workspace);
  const operations = toOperations(context, snapshot, batch);
  if (creates) operations.unshift({ op: "define-workspace", workspace, definition: {} });
  const planned = plan(snapshot, operations, context.budget?.spendOnChanges);
  const changes = changesOfType(planned.changes, "override").map(({ flag, from, to }) => ({
    flag,
    from,
    to,
  }));
  const changed = new Set(changes.map(({ flag }) => flag));
  const flags = [...changed]
    .flatMap((key) => planned.next.flags.get(key) ?? [])
    .map((flag) => workspaceFlag(context, planned.next, batch.workspace, flag));
  const reached = planned.effects.flatMap((effect) => {
    const flag = visibleFlag(context, snapshot, effect.flag);
    if (!flag || !isListed(flag, snapshot.hosted)) return [];
    const before = workspaceFlag(context, snapshot, batch.workspace, flag);
    const after = workspaceFlag(context, planned.next, batch.workspace, flag);
    const [from, to] = [reachIn(before), reachIn(after)];
    // Rules on the workspace itself can make an override moot, which only evaluating them shows.
    if (from === to && from !== "some" && effect.direction !== "value") return [];
    const via = effect.via && visibleFlag(context, snapshot, effect.via)?.key;
    const { environment, direction } = effect;
    return { after, effect: { flag: flag.key, environment, from, to, direction, via } };
  });
  const inWorkspace = reached.map(({ effect }) => effect);
  const effects = reached.flatMap(({ after, effect }) =>
    changed.has(after.name) || effect.from === effect.to ? [] : after,
  );
  const blocked = planned.blocked.map(({ flag, missingEnvVars }) => ({
    flag,
    message: isWorkspaceAdmin(context.actor)
      ? `'${flag}' cannot be turned on until the platform has set it up`
      : `'${flag}' needs ${missingEnvVars.join(", ")}`,
  }));
  const needsApproval = isWorkspaceAdmin(context.actor) ? [] : protectedBy(snapshot, planned);
  const needsTeams =
    needsApproval.length > 0 ? ownersConcerned(snapshot, planned).map(({ team }) => team) : [];
  const results = [...flags, ...effects].map(({ name, enabled, partial }) => [name, enabled, partial]);
  const digest = createHash("sha256")
    .update(canonicalJson([snapshot.environment, batch.workspace, changes, results, inWorkspace, blocked]))
    .digest("hex")
    .slice(0, 32);
  return {
    operations,
    preview: {
      changes,
      flags,
      effects,
      inWorkspace,
      blocked,
      needsApproval,
      needsTeams,
      digest,
      ...previewReach(context.actor, snapshot, planned),
    },
  };
}
