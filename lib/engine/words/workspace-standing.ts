import type { Evaluation } from "../evaluate/evaluation";
import { valueId } from "../evaluate/given-values";
import { evaluateForWorkspace, type WorkspaceEvaluation } from "../evaluate/in-workspace";
import { overrideOf, stateOf } from "../model/snapshot";
import type { Flag, Snapshot } from "../model/types";
import type { Json, ValueType } from "../model/values";
import { valuesOfRule } from "./served-values";

/** How a flag stands in one workspace, and why. */
export interface WorkspaceStanding {
  /** The platform's switch. */
  platform: boolean;
  /** The switch is on, and rules decide who gets the flag. */
  rollout: boolean;
  override: boolean | null;
  /** The result. With `partial`, it is on for only some of the workspace's users. */
  enabled: boolean;
  partial: boolean;
  source: "workspace-override" | "platform";
  reason: string;
  /** Only for a typed flag. It has no `value` where the workspace's users can get different ones. */
  type?: ValueType;
  value?: Json;
}

/** Undefined for a flag that the reader may not see. */
type LabelOf = (key: string) => string | undefined;

export function sourceOf({ reason }: Evaluation): WorkspaceStanding["source"] {
  return reason.type === "override" || reason.type === "granted" ? "workspace-override" : "platform";
}

function explain({ enabled, reason }: Evaluation, labelOf: LabelOf): string {
  switch (reason.type) {
    case "requirement": {
      const needed = labelOf(reason.flag);
      return needed ? `Blocked because ${needed} is off` : "Blocked by the platform";
    }
    case "override":
      return "Set for this workspace";
    case "granted":
      return "Granted to this workspace";
    case "not-granted":
      return "Not granted to this workspace";
    case "switch":
      return enabled ? "Follows the platform" : "Off on the platform";
    case "rule":
      return "Included in the rollout";
    case "no-rule-matched":
      return "Not included in the rollout";
    default:
      return "Not available in this environment";
  }
}

function valueIn(snapshot: Snapshot, flag: Flag, result: WorkspaceEvaluation): Json | undefined {
  const { enabled, partial, reason } = result;
  if (!enabled) return flag.fallback;
  const state = stateOf(snapshot, flag.key);
  // With the reason "switch", the rules tell users apart and any of them may decide.
  const deciding = state.rules.filter((rule, index) =>
    reason.type === "rule" ? index === reason.index : reason.type === "switch" && !rule.disabled,
  );
  const given = (deciding.length > 0 ? deciding : [undefined]).flatMap((rule) =>
    valuesOfRule(flag, state, rule),
  );
  return new Set([...given, ...(partial ? [flag.fallback] : [])].map(valueId)).size === 1
    ? given[0]
    : undefined;
}

export function workspaceStanding(
  snapshot: Snapshot,
  { key, kind }: Pick<Flag, "key" | "kind">,
  workspace: string,
  labelOf: LabelOf,
): WorkspaceStanding {
  const state = stateOf(snapshot, key);
  const result = evaluateForWorkspace(snapshot, key, workspace);
  const { partial } = result;
  const flag = snapshot.flags.get(key);
  return {
    platform: state.enabled,
    rollout: state.enabled && state.rules.length > 0 && kind !== "entitlement",
    override: overrideOf(snapshot, key, workspace),
    enabled: result.enabled,
    partial,
    source: sourceOf(result),
    reason: partial ? "A rollout decides for each user" : explain(result, labelOf),
    ...(flag?.type && { type: flag.type, value: valueIn(snapshot, flag, result) }),
  };
}
