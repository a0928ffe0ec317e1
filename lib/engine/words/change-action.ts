import { canonicalJson } from "../model/canonical-json";
import type { Change, ChangeOf } from "../model/changes";
import { percentOf } from "../targeting/rollout-rule";
import { describeValue } from "./describe-value";
import type { Order } from "./tense";

/** The words before and after the subject: "add a rule to", "in production". */
export type Action = [before: Order, after?: string];

export function actionOf(change: Change): Action {
  switch (change.type) {
    case "switch":
      return [change.to ? "turn on" : "turn off"];
    case "rules":
      return listAction("rule", change.from, change.to);
    case "variants":
      return listAction("variant", change.from, change.to);
    case "value":
      if (change.to === undefined) return ["clear the value of"];
      if (change.from === undefined) return ["set the value of", `to ${describeValue(change.to)}`];
      return isByField(change)
        ? ["change the value of"]
        : ["change the value of", `from ${describeValue(change.from)} to ${describeValue(change.to)}`];
    case "study":
      return studyAction(change);
    case "source":
      return change.to === "remote" ? ["let", "follow the remote source"] : ["take over"];
    case "override":
      return overrideAction(change);
    case "confirmation":
      return change.to ? ["confirm that", "is set"] : ["withdraw the confirmation of"];
    case "definition":
      if (change.from && change.to && change.from.archived !== change.to.archived)
        return [change.to.archived ? "archive" : "restore"];
      return [lifeStep(change)];
    default:
      return [`${lifeStep(change)} the ${change.type}`];
  }
}

/** Two objects or lists are told apart by their fields, below the sentence. */
export function isByField({ from, to }: ChangeOf<"value">): boolean {
  return [from, to].every((value) => typeof value === "object" && value !== null);
}

function lifeStep({ from, to }: Change): "create" | "edit" | "delete" {
  if (!from) return "create";
  return to ? "edit" : "delete";
}

function listAction(noun: string, from: readonly object[], to: readonly object[]): Action {
  const some = (count: number): string =>
    count === 1 ? `a ${noun}` : `${count.toLocaleString("en")} ${noun}s`;
  const missingFrom = (list: readonly object[], items: readonly object[]): number => {
    const known = new Set(list.map(canonicalJson));
    return items.filter((item) => !known.has(canonicalJson(item))).length;
  };
  const [added, removed, growth] = [missingFrom(from, to), missingFrom(to, from), to.length - from.length];
  const all = `the ${noun}${Math.max(from.length, to.length) === 1 ? "" : "s"}`;
  if (to.length === 0) return [`remove ${all} of`];
  if (growth > 0 && removed === 0) return [`add ${some(growth)} to`];
  if (growth < 0 && added === 0) return [`remove ${some(-growth)} from`];
  return [added + removed === 0 ? `reorder ${all} of` : `change ${all} of`];
}

function studyAction({ from, to }: ChangeOf<"study">): Action {
  if (!to) return [from?.kind === "experiment" ? "stop the experiment on" : "end the rollout of"];
  if (to.kind === "experiment") return ["start an experiment on"];
  if (from?.kind !== "rollout") return ["start a rollout of", `at ${percentOf(to)}%`];
  return ["raise the rollout of", `from ${percentOf(from)}% to ${percentOf(to)}%`];
}

function overrideAction({ from, to, workspace, entitlement }: ChangeOf<"override">): Action {
  const whom = `workspace ${workspace}`;
  if (entitlement && (from || to)) return to ? ["grant", `to ${whom}`] : ["withdraw", `from ${whom}`];
  if (to === null) return ["clear the override of", `for ${whom}`];
  return [to ? "turn on" : "turn off", `for ${whom}`];
}
