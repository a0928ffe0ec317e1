import { ruleValue, VALUE_VARIANT } from "../model/rule-value";
import type { Constraint, Operator, Rule, Segment, Variant } from "../model/targeting";
import { canIgnoreCase } from "../targeting/normalise";
import { rolloutOf, splitList } from "../targeting/rules";
import { totalWeight } from "../targeting/variants";
import { describeValue } from "./describe-value";

export type Segments = ReadonlyMap<string, Segment>;

export const VALUES_SHOWN = 5;
const TEXT_SHOWN = 80;

export const OPERATOR_WORDS: Record<Operator, string> = {
  IN: "is in",
  NOT_IN: "is not in",
  STR_STARTS_WITH: "starts with",
  STR_ENDS_WITH: "ends with",
  STR_CONTAINS: "contains",
  NUM_EQ: "equals",
  NUM_GT: "is more than",
  NUM_GTE: "is at least",
  NUM_LT: "is less than",
  NUM_LTE: "is at most",
  DATE_AFTER: "is after",
  DATE_BEFORE: "is before",
  SEMVER_EQ: "is version",
  SEMVER_GT: "is a version above",
  SEMVER_GTE: "is at least version",
  SEMVER_LT: "is a version below",
  SEMVER_LTE: "is at most version",
  REGEX: "matches the regex",
  IN_CIDR: "is in the address range",
};

const WORDS_FOR_ONE: Partial<Record<Operator, string>> = { IN: "is", NOT_IN: "is not" };

const POPULATIONS = new Map([
  ["default", "users"],
  ["userId", "signed-in users"],
  ["sessionId", "sessions"],
  ["workspace", "workspaces"],
  ["random", "checks, at random"],
]);

/** Never in the middle of a character. */
export function shorten(text: string, length = TEXT_SHOWN): string {
  return text.length > length ? `${text.slice(0, length).replace(/\p{Cs}$/u, "")}…` : text;
}

export function describeValues(values: readonly string[]): string {
  const rest = values.length - VALUES_SHOWN;
  const shown =
    values
      .slice(0, VALUES_SHOWN)
      .map((value) => shorten(value))
      .join(", ") || "(none)";
  return rest > 0 ? `${shown} and ${rest.toLocaleString("en")} more` : shown;
}

export function describeConstraint(constraint: Constraint): string {
  const { contextName, operator, values, value = "", inverted, caseInsensitive } = constraint;
  const field = operator.startsWith("DATE_") ? "the time" : contextName || "…";
  const anyCase = caseInsensitive && canIgnoreCase(operator) ? " (any case)" : "";
  const verb = (values?.length === 1 && WORDS_FOR_ONE[operator]) || OPERATOR_WORDS[operator];
  const text = `${field} ${verb} ${values ? describeValues(values) : value}${anyCase}`;
  return inverted ? `not (${text})` : text;
}

export function describeSegment({ constraints }: Pick<Segment, "constraints">): string {
  return `Everyone${where(constraints.map(describeConstraint))}`;
}

function describeVariant({ name, weight, payload, overrides = [] }: Variant, total: number): string {
  const notes = [
    ...(payload ? [`${payload.type} ${shorten(payload.value)}`] : []),
    ...overrides.map(({ contextName, values }) => `always for ${contextName} ${describeValues(values)}`),
  ];
  const share = total > 0 ? Number(((weight * 100) / total).toFixed(1)) : 0;
  return `${name} ${share}%${notes.length > 0 ? ` (${notes.join("; ")})` : ""}`;
}

export function describeVariants(variants: readonly Variant[]): string {
  const total = totalWeight(variants);
  const { stickiness = "default" } = variants[0] ?? {};
  const list = variants.map((variant) => describeVariant(variant, total)).join(", ");
  return stickiness === "default" ? list : `${list}, by ${stickiness}`;
}

/** Whom a rule matches: "25% of users where country is in DE, FR". */
export function describeAudience(rule: Rule, segments?: Segments): string {
  const names = (rule.segments ?? []).map((id) => segments?.get(String(id))?.name ?? `#${id}`);
  const within =
    names.length > 0 ? ` in the segment${names.length > 1 ? "s" : ""} ${names.join(" and ")}` : "";
  return describeStrategy(rule) + within + where((rule.constraints ?? []).map(describeConstraint));
}

/** The audience, and all else that the rule holds. */
export function describeRule(rule: Rule, flag: string, segments?: Segments): string {
  const group = rule.parameters?.groupId;
  return [
    rule.title && `${rule.title}: `,
    describeAudience(rule, segments),
    group && group !== flag && `, bucketed as ${group}`,
    describeGiven(rule),
    rule.disabled && " (disabled)",
  ]
    .filter(Boolean)
    .join("");
}

function describeGiven(rule: Rule): string {
  const { variants = [] } = rule;
  const value = variants[0]?.name === VALUE_VARIANT ? ruleValue(rule, "json") : undefined;
  if (value !== undefined) return `, with the value ${describeValue(value)}`;
  return variants.length > 0 ? `, split into ${describeVariants(variants)}` : "";
}

function where(conditions: readonly string[]): string {
  return conditions.length > 0 ? ` where ${conditions.join(" and ")}` : "";
}

function describeStrategy(rule: Rule): string {
  const { name, parameters = {} } = rule;
  const rollout = rolloutOf(rule, "");
  if (rollout)
    return `${rollout.percentage}% of ${POPULATIONS.get(rollout.stickiness) ?? `${rollout.stickiness} values`}`;
  if (name === "userWithId") return `The users ${describeValues(splitList(parameters.userIds))}`;
  if (name === "remoteAddress") return `The addresses ${describeValues(splitList(parameters.IPs))}`;
  return name === "default" ? "Everyone" : `Nobody (unknown strategy ${name})`;
}
