import { canonicalJson } from "../model/canonical-json";
import { describeDifferences, describeValue } from "./describe-value";
import { inTense, type Order, type Wording } from "./tense";

const TEXT_SHOWN = 120;
const ITEMS_SHOWN = 10;
const LIST = new Intl.ListFormat("en-GB");

type Edit = (was: unknown, is: unknown, labelOf: (flag: string) => string) => Order[];

export function someOf(items: readonly string[]): string {
  const rest = items.length - ITEMS_SHOWN;
  return LIST.format([
    ...items.slice(0, ITEMS_SHOWN),
    ...(rest > 0 ? [`${rest.toLocaleString("en")} more`] : []),
  ]);
}

/** "the tags a and b" */
export function theNamed(noun: string, items: readonly string[]): string {
  return `the ${noun}${items.length === 1 ? "" : "s"} ${someOf(items)}`;
}

function quoted(value: unknown): string {
  const characters = [...String(value).replace(/\s+/g, " ")];
  return `“${characters.slice(0, TEXT_SHOWN).join("")}${characters.length > TEXT_SHOWN ? "…" : ""}”`;
}

function text(name: string, show: (value: unknown) => string = String): Edit {
  return (was, is) => {
    if (!is) return [`remove its ${name} ${show(was)}`];
    return [was ? `change its ${name} from ${show(was)} to ${show(is)}` : `set its ${name} to ${show(is)}`];
  };
}

function toggle(on: Order, off: Order): Edit {
  return (_was, is) => [is ? on : off];
}

function list(name: string, add: (items: string[]) => Order, drop: typeof add, ofFlags = false): Edit {
  return (was, is, labelOf) => {
    const [before, after] = [was, is].map((items) => new Set<string>(Array.isArray(items) ? items : []));
    const only = (items = new Set<string>(), other = new Set<string>()): string[] =>
      [...items].filter((item) => !other.has(item)).map((item) => (ofFlags ? labelOf(item) : item));
    const [added, dropped] = [only(after, before), only(before, after)];
    const orders = [
      ...(added.length > 0 ? [add(added)] : []),
      ...(dropped.length > 0 ? [drop(dropped)] : []),
    ];
    return orders.length > 0 ? orders : [`reorder its ${name}`];
  };
}

function names(noun: string): Edit {
  return list(
    `${noun}s`,
    (items) => `add ${theNamed(noun, items)}`,
    (items) => `remove ${theNamed(noun, items)}`,
  );
}

const EDITS: Record<string, Edit> = {
  name: (was, is) => [
    was ? `rename it from ${quoted(was)} to ${quoted(is)}` : `set its name to ${quoted(is)}`,
  ],
  label: text("label", quoted),
  description: text("description", quoted),
  category: text("category"),
  kind: text("kind"),
  default: toggle("make it on by default", "make it off by default"),
  requires: list(
    "requirements",
    (flags) => `make it require ${someOf(flags)}`,
    (flags) => `stop requiring ${someOf(flags)}`,
    true,
  ),
  cascadesOff: list(
    "cascade",
    (flags) => `make ${someOf(flags)} go off with it`,
    (flags) => `stop turning ${someOf(flags)} off with it`,
    true,
  ),
  requiredEnvVars: names("required variable"),
  dockerProfiles: names("Docker profile"),
  hostedOnly: toggle("list it only in hosted mode", "list it outside hosted mode too"),
  serverOnly: toggle("hide it from browsers", "show it to browsers"),
  tags: names("tag"),
  environment: (was, is) => [
    is ? `limit it to ${is}${was ? ` instead of ${was}` : ""}` : `stop limiting it to ${was}`,
  ],
  type: text("type"),
  owner: (was, is) => [
    is ? `hand it ${was ? `from ${was} ` : ""}to the ${is} team` : `take it from the ${was} team`,
  ],
  expiresAt: text("expiry date"),
  flags: list(
    "flags",
    (flags) => `add ${someOf(flags)}`,
    (flags) => `remove ${someOf(flags)}`,
    true,
  ),
  constraints: () => ["change its conditions"],
  position: (was, is) => [`move it ${Number(is) < Number(was) ? "up" : "down"} the list`],
  protected: toggle("protect it", "stop protecting it"),
  ownersApprove: toggle("make owners approve changes to their flags", "stop asking owners for approval"),
};

function editJson(field: "fallback" | "schema", from: object, to: object): Order[] {
  const [was, is] = [Reflect.get(from, field), Reflect.get(to, field)];
  if (was === undefined) return is === undefined ? [] : [`set its ${field} to ${describeValue(is)}`];
  if (is === undefined) return [`remove its ${field} ${describeValue(was)}`];
  const lines = describeDifferences(was, is, field);
  return lines.length > 0 ? [`change its ${lines.join(", ")}`] : [];
}

/** A short line for each field in which two definitions of one thing differ. */
export function describeFields(
  from: object,
  to: object,
  { tense, labelOf = (key) => key }: Wording,
): string[] {
  const edits = Object.entries(EDITS).flatMap(([field, edit]) => {
    // Absent, empty and off are the same to a reader.
    const [was, is] = [from, to].map((side): unknown => Reflect.get(side, field) || null);
    return canonicalJson(was) === canonicalJson(is) ? [] : edit(was, is, labelOf);
  });
  return [...edits, ...editJson("fallback", from, to), ...editJson("schema", from, to)].map((order) =>
    inTense(order, tense),
  );
}
