import { useDraft } from "@/components/draft/use-draft";
import { flagLabel, named } from "@/components/draft/wording";
import { useCanWriteIn } from "@/components/shell/current-user";
import { refusalIn } from "@/components/workspaces/platform-overrides";
import { evaluateForWorkspace } from "@/lib/engine/evaluate/in-workspace";
import { labelOf } from "@/lib/engine/model/definition";
import { listedFlags, overrideOf, packMembers, packSetting, stateOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";

/** An entitlement, or a plan: a pack that holds only entitlements. */
export interface Grantable {
  type: "entitlement" | "plan";
  key: string;
  label: string;
  switchedOff: boolean;
}

export interface Grants {
  items: Grantable[];
  editable: boolean;
  /** As the draft would leave it. */
  standing: (
    item: Grantable,
    workspace: string,
  ) => { held: boolean | "partial"; unsaved: boolean; inert: string | null };
  set: (item: Grantable, workspace: string, granted: boolean) => void;
}

function grantables(snapshot: Snapshot): Grantable[] {
  const entitlements = listedFlags(snapshot).filter(({ kind }) => kind === "entitlement");
  const plans = [...snapshot.packs.values()].filter((pack) => {
    const members = packMembers(snapshot, pack);
    return members.length > 0 && members.every((key) => snapshot.flags.get(key)?.kind === "entitlement");
  });
  return [
    ...plans.map(
      (pack): Grantable => ({ type: "plan", key: pack.key, label: labelOf(pack), switchedOff: false }),
    ),
    ...entitlements.map(
      (flag): Grantable => ({
        type: "entitlement",
        key: flag.key,
        label: labelOf(flag),
        switchedOff: !stateOf(snapshot, flag.key).enabled,
      }),
    ),
  ];
}

function holds(snapshot: Snapshot, { type, key }: Grantable, workspace: string): boolean | "partial" {
  const pack = type === "plan" && snapshot.packs.get(key);
  if (!pack) return overrideOf(snapshot, key, workspace) === true;
  const state = packSetting(snapshot, pack, workspace);
  return state === "partial" ? state : state === "on";
}

function whyInert(plan: Plan, key: string, workspace: string): string | null {
  const refusal = refusalIn(plan, key, workspace);
  if (refusal) return `Blocked: ${refusal}`;
  const snapshot = plan.next;
  const { enabled, reason } = evaluateForWorkspace(snapshot, key, workspace);
  if (enabled) return null;
  if (reason.type === "requirement") return `No effect: ${flagLabel(snapshot, reason.flag)} is off`;
  return reason.type === "switch" ? "No effect: its switch is off" : "No effect in this environment";
}

function whyPlanInert(plan: Plan, key: string, workspace: string): string | null {
  const pack = plan.next.packs.get(key);
  const members = pack ? packMembers(plan.next, pack) : [];
  const inert = members.filter(
    (member) => overrideOf(plan.next, member, workspace) && whyInert(plan, member, workspace),
  );
  return inert.length > 0
    ? `Does not give ${named(inert.map((member) => flagLabel(plan.next, member)))}`
    : null;
}

export function useGrants(snapshot: Snapshot): Grants {
  const draft = useDraft(snapshot);
  const { next } = draft.plan;
  return {
    items: grantables(next),
    editable: useCanWriteIn(snapshot.environment),
    standing(item, workspace) {
      const held = holds(next, item, workspace);
      const why = item.type === "plan" ? whyPlanInert : whyInert;
      const inert = held ? why(draft.plan, item.key, workspace) : null;
      return { held, unsaved: held !== holds(snapshot, item, workspace), inert };
    },
    set: ({ type, key }, workspace, granted) =>
      type === "plan"
        ? draft.setPack(key, granted, workspace)
        : draft.setOverride(key, granted || null, workspace),
  };
}
