import { sameValue } from "@/lib/engine/model/canonical-json";
import type { Constraint, Rule } from "@/lib/engine/model/targeting";
import { constraintProblem, strategyProblem } from "@/lib/engine/targeting/check-rules";
import { splitList } from "@/lib/engine/targeting/rules";
import { asSentence } from "./lists";

/** For the sentence above a form, in which a value that is not typed yet reads as a gap. */
export function withGaps(constraints: readonly Constraint[]): Constraint[] {
  return constraints.map((constraint) =>
    constraint.values?.length === 0
      ? { ...constraint, values: ["…"] }
      : { ...constraint, value: constraint.value || "…" },
  );
}

// As on the server, what was there already passes: an imported oddity does not stop an edit beside it.

export function constraintError(constraint: Constraint, existing: readonly Constraint[]): string | undefined {
  if (existing.some((other) => sameValue(other, constraint))) return undefined;
  if (constraint.contextName === "") return "Name a field.";
  if (constraint.values?.length === 0 || constraint.value === "") return "Enter a value.";
  return asSentence(constraintProblem(constraint));
}

export function strategyError(rule: Rule, original?: Rule): string | undefined {
  const { name, parameters = {} } = rule;
  if (name === original?.name && sameValue(parameters, original.parameters)) return undefined;
  if (name === "userWithId" && splitList(parameters.userIds).length === 0) return "Enter a user.";
  if (name === "remoteAddress" && splitList(parameters.IPs).length === 0) return "Enter an address.";
  return asSentence(strategyProblem(rule)?.replace(/ \((rollout|percentage)\)/, ""));
}
