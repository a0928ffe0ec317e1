import { canonicalJson } from "../model/canonical-json";
import { type Change, changesOfType } from "../model/changes";
import { fingerprint } from "../model/fingerprint";
import { conditionOf } from "../targeting/condition";
import type { Plan } from "./plan";

/** The same for a change whatever dragged it along. */
export function withoutCause({ cause: _cause, ...change }: Change): object {
  return change;
}

export function digestOfLists(lists: readonly (readonly unknown[])[]): string {
  return fingerprint(lists.flatMap((list) => list.map(canonicalJson).sort()).join("\n"));
}

/** Equal for two plans that write the same, to the same effect and on the same grounds. An unrelated save leaves it alone. */
export function digestOf({ changes, blocked, kept, basis, next }: Plan): string {
  const named = new Set([
    ...changesOfType(changes, "rules").flatMap(({ to }) => to.flatMap((rule) => rule.segments ?? [])),
    ...changesOfType(changes, "study").flatMap(({ to }) => (to?.kind === "rollout" ? to.segments : [])),
  ]);
  const segments = [...named].map((id) => [
    id,
    next.segments.get(String(id))?.constraints.map((constraint) => conditionOf(constraint).id),
  ]);
  return digestOfLists([changes.map(withoutCause), blocked, kept, basis, segments]);
}
