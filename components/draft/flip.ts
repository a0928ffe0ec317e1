import type { Operation, OperationOf } from "@/lib/engine/model/operations";
import { overrideOf, packSetting, valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { NO_OPERATIONS } from "./draft-store";
import { planDraft } from "./plan-draft";

export type Flip = OperationOf<"set" | "pack" | "override">;

/** The draft after a flip. Whatever the flip undoes is taken back, which restores all that it had cascaded. */
export function withFlip(
  snapshot: Snapshot,
  operations: readonly Operation[],
  flip: Flip,
): readonly Operation[] {
  const after = (list: readonly Operation[]): Snapshot => planDraft(snapshot, list).plan.next;
  const withFlipIfNeeded = (list: readonly Operation[]): readonly Operation[] =>
    holds(after(list), flip) ? list : [...list, flip];

  const others = without(operations, (operation) => hasSameSubject(operation, flip));
  const appended = withFlipIfNeeded(others);
  const standing = without(
    others,
    (operation) =>
      (operation.op === "set" || operation.op === "override") &&
      holds(after(others), operation) &&
      !holds(after(appended), operation),
  );
  return unlessEmpty(snapshot, standing === others ? appended : withFlipIfNeeded(standing));
}

/** The draft with all these switches set. It plans twice, where a flip for each would plan thousands of times. */
export function withSwitches(
  snapshot: Snapshot,
  operations: readonly Operation[],
  keys: readonly string[],
  enabled: boolean,
): readonly Operation[] {
  const chosen = new Set(keys);
  const others = without(operations, (operation) => operation.op === "set" && chosen.has(operation.flag));
  const { next } = planDraft(snapshot, others).plan;
  const flips = keys.map((flag): Flip => ({ op: "set", flag, enabled })).filter((flip) => !holds(next, flip));
  return unlessEmpty(snapshot, [...others, ...flips]);
}

function unlessEmpty(snapshot: Snapshot, operations: readonly Operation[]): readonly Operation[] {
  const { plan, setAside } = planDraft(snapshot, operations);
  return plan.changes.length + setAside.length > 0 ? operations : NO_OPERATIONS;
}

/** Keeps the array, and so its cached plan, when nothing is dropped. */
function without(
  operations: readonly Operation[],
  drop: (operation: Operation) => boolean,
): readonly Operation[] {
  const rest = operations.filter((operation) => !drop(operation));
  return rest.length === operations.length ? operations : rest;
}

export function hasSameSubject(operation: Operation, flip: Flip): boolean {
  if (flip.op === "set") return operation.op === "set" && operation.flag === flip.flag;
  if (flip.op === "override")
    return (
      operation.op === "override" && operation.flag === flip.flag && operation.workspace === flip.workspace
    );
  return operation.op === "pack" && operation.pack === flip.pack && operation.workspace === flip.workspace;
}

function holds(snapshot: Snapshot, flip: Flip): boolean {
  if (flip.op === "set") return valuesOf(snapshot).states.get(flip.flag)?.enabled === flip.enabled;
  if (flip.op === "override")
    return (overrideOf(snapshot, flip.flag, flip.workspace) ?? null) === flip.enabled;
  const pack = snapshot.packs.get(flip.pack);
  return pack !== undefined && packSetting(snapshot, pack, flip.workspace) === (flip.enabled ? "on" : "off");
}
