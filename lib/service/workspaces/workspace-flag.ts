import { isWorkspaceAdmin } from "@/lib/access/permissions";
import { flagOutOfReach } from "@/lib/access/reach";
import { isListed, labelOf } from "@/lib/engine/model/definition";
import type { Flag, FlagKind, Snapshot } from "@/lib/engine/model/types";
import { type WorkspaceStanding, workspaceStanding } from "@/lib/engine/words/workspace-standing";
import type { Context } from "../context";
import { isOffered, visibleFlag } from "./access";

/** One flag as a workspace sees it. It names no flag that the caller may not see. */
export interface WorkspaceFlag extends WorkspaceStanding {
  name: string;
  label: string;
  description: string;
  kind: FlagKind;
  /** Whether the caller may override it. */
  editable: boolean;
  platformOnly: boolean;
}

export function workspaceFlag(
  context: Context,
  snapshot: Snapshot,
  workspace: string,
  flag: Flag,
): WorkspaceFlag {
  const { key, description, kind } = flag;
  const visibleLabel = (other: string): string | undefined => {
    const visible = visibleFlag(context, snapshot, other);
    return visible && labelOf(visible);
  };
  const { type, value, ...standing } = workspaceStanding(snapshot, flag, workspace, visibleLabel);
  // A workspace admin is a customer, and a server-only value is kept from customers' browsers.
  const showsValue = type !== undefined && !(flag.serverOnly && isWorkspaceAdmin(context.actor));
  return {
    name: key,
    label: labelOf(flag),
    description,
    kind,
    ...standing,
    ...(showsValue && { type, value }),
    editable: isWorkspaceAdmin(context.actor)
      ? kind !== "entitlement"
      : flagOutOfReach(context.actor, snapshot, key, snapshot.environment).length === 0,
    platformOnly: !isOffered(context, snapshot, flag),
  };
}

/** Every listed flag that the caller may see. */
export function workspaceFlags(context: Context, snapshot: Snapshot, workspace: string): WorkspaceFlag[] {
  return [...snapshot.flags.values()]
    .filter((flag) => isListed(flag, snapshot.hosted) && visibleFlag(context, snapshot, flag.key))
    .map((flag) => workspaceFlag(context, snapshot, workspace, flag));
}
