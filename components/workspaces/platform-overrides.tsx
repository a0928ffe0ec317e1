"use client";

import type { ReactNode } from "react";
import type { WorkspaceView } from "@/app/actions/workspaces";
import { useDraft } from "@/components/draft/use-draft";
import { flagLabel, named } from "@/components/draft/wording";
import { evaluateForWorkspace } from "@/lib/engine/evaluate/in-workspace";
import { ancestorsOf } from "@/lib/engine/model/graph";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";
import { workspaceStanding } from "@/lib/engine/words/workspace-standing";
import { OverrideList } from "./override-list";

/** Why the draft cannot turn the flag on for this workspace: it lacks a variable, or one that it requires does. */
export function refusalIn({ blocked, next }: Plan, flag: string, workspace: string): string | undefined {
  const here = blocked.filter((each) => (each.workspace ?? workspace) === workspace);
  if (here.length === 0) return undefined;
  const own = here.find((each) => each.flag === flag && each.workspace === workspace);
  if (own) return `Needs ${named(own.missingEnvVars)}`;
  if (!evaluateForWorkspace(next, flag, workspace).enabled) return undefined;
  const needed = new Set([flag, ...ancestorsOf(next.flags, flag)]);
  const other = here.find((each) => needed.has(each.flag));
  return other && `${flagLabel(next, other.flag)} needs ${named(other.missingEnvVars)}`;
}

/** Shows the workspace as the whole draft would leave it, switches and rules included. */
export function PlatformOverrides({
  snapshot,
  view,
}: {
  snapshot: Snapshot;
  view: WorkspaceView;
}): ReactNode {
  const { plan, setOverride } = useDraft(snapshot);
  const inWorkspace = (within: Snapshot, flag: WorkspaceView["flags"][number]): typeof flag => ({
    ...flag,
    ...workspaceStanding(within, { key: flag.name, kind: flag.kind }, view.name, (key) =>
      flagLabel(within, key),
    ),
  });
  return (
    <OverrideList
      flags={view.flags.filter(({ name }) => plan.next.flags.has(name))}
      saved={(flag) => inWorkspace(snapshot, flag)}
      drafted={(flag) => inWorkspace(plan.next, flag)}
      refusalOf={(flag) => refusalIn(plan, flag, view.name)}
      onChange={(flag, enabled) => setOverride(flag, enabled, view.name)}
    />
  );
}
