import { type Change, subjectOf } from "@/lib/engine/model/changes";
import type { Operation } from "@/lib/engine/model/operations";

function operationSubject(operation: Operation): string | undefined {
  switch (operation.op) {
    case "set":
      return `switch//${operation.flag}`;
    case "rules":
    case "value":
      return `${operation.op}//${operation.flag}`;
    case "end-study":
      return `study//${operation.flag}`;
    case "override":
      return `override/${operation.workspace}/${operation.flag}`;
    case "pack":
      return `from-pack/${operation.workspace ?? ""}/${operation.pack}`;
    case "define-segment":
      return `segment//${operation.segment}`;
    case "confirm":
      return `confirmation//${operation.envVar}`;
    default:
      return undefined;
  }
}

function changeSubject(change: Change): string {
  const workspace = change.type === "override" ? change.workspace : "";
  // A flag's own variants are written by its `rules` operation.
  const type = change.type === "variants" ? "rules" : change.type;
  return change.cause.type === "pack"
    ? `from-pack/${workspace}/${change.cause.via}`
    : `${type}/${workspace}/${subjectOf(change)}`;
}

/** For each operation that has one, the change on whose line it can be taken back, with its place in the draft. */
export function placeOperations(
  operations: readonly Operation[],
  changes: readonly Change[],
): Map<Change, number> {
  const waiting = new Map(operations.map((operation, index) => [operationSubject(operation), index]));
  const placed = new Map<Change, number>();
  for (const change of changes) {
    const subject = changeSubject(change);
    const index = waiting.get(subject);
    if (index === undefined) continue;
    placed.set(change, index);
    waiting.delete(subject);
  }
  return placed;
}
