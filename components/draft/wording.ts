import { labelOf } from "@/lib/engine/model/definition";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";

const MAX_NAMED = 5;

export function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function named(names: readonly string[]): string {
  const rest = names.length - MAX_NAMED;
  return names.slice(0, MAX_NAMED).join(", ") + (rest > 0 ? ` and ${rest.toLocaleString("en")} more` : "");
}

export function flagLabel(snapshot: Snapshot, key: string): string {
  return labelOf(snapshot.flags.get(key) ?? { key, label: "" });
}

export function packLabel(snapshot: Snapshot, key: string): string {
  return labelOf(snapshot.packs.get(key) ?? { key, label: "" });
}

export function onOrOff(enabled: boolean): "on" | "off" {
  return enabled ? "on" : "off";
}

export function describeOperation(snapshot: Snapshot, operation: Operation): string {
  switch (operation.op) {
    case "set":
      return `Turn ${onOrOff(operation.enabled)} ${flagLabel(snapshot, operation.flag)}`;
    case "pack": {
      const where = operation.workspace === undefined ? "" : ` for ${operation.workspace}`;
      return `Turn ${onOrOff(operation.enabled)} the ${packLabel(snapshot, operation.pack)} pack${where}`;
    }
    case "override": {
      const { flag, workspace, enabled } = operation;
      const label = flagLabel(snapshot, flag);
      if (snapshot.flags.get(flag)?.kind === "entitlement")
        return enabled ? `Grant ${label} to ${workspace}` : `Withdraw ${label} from ${workspace}`;
      return `${enabled === null ? "Reset" : "Override"} ${label} for ${workspace}`;
    }
    case "rules":
      return `Change the rules of ${flagLabel(snapshot, operation.flag)}`;
    case "value":
      return `${operation.value === undefined ? "Clear" : "Change"} the value of ${flagLabel(snapshot, operation.flag)}`;
    case "define-segment": {
      const segment = operation.definition ?? snapshot.segments.get(String(operation.segment));
      return `${operation.definition ? "Change" : "Delete"} the segment ${segment?.name ?? operation.segment}`;
    }
    case "end-study":
      return `End the experiment or rollout of ${flagLabel(snapshot, operation.flag)}`;
    case "confirm":
      return `${operation.confirmed ? "Confirm" : "Stop confirming"} ${operation.envVar}`;
    default:
      return "flag" in operation ? `Change ${flagLabel(snapshot, operation.flag)}` : "Change a setting";
  }
}
