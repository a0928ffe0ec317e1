import { canonicalJson } from "../model/canonical-json";
import { completeDefinition } from "../model/definition";
import type { FlagDefinition } from "../model/types";
import { describeDifferences, describeValue } from "./describe-value";

const FIELD_NAMES: ReadonlyMap<string, string> = new Map([
  ["name", "name"],
  ["label", "label"],
  ["description", "description"],
  ["category", "category"],
  ["kind", "kind"],
  ["default", "default"],
  ["requires", "requires"],
  ["cascadesOff", "cascades off"],
  ["requiredEnvVars", "required variables"],
  ["dockerProfiles", "Docker profiles"],
  ["hostedOnly", "hosted only"],
  ["serverOnly", "server only"],
  ["tags", "tags"],
  ["environment", "limited to"],
  ["type", "type"],
  ["fallback", "fallback"],
  ["schema", "schema"],
  ["owner", "owner"],
  ["expiresAt", "expiry date"],
  ["flags", "flags"],
  ["constraints", "constraints"],
  ["position", "position"],
  ["protected", "protected"],
  ["ownersApprove", "owners approve"],
]);
const JSON_FIELDS = ["fallback", "schema"];
const ABSENT_WHEN_OFF = ["serverOnly", "ownersApprove"];
const TEXT_SHOWN = 120;
const ITEMS_SHOWN = 10;

/** A short line for each field in which two definitions of one thing differ. */
export function describeFields(from: object, to: object): string[] {
  const before = new Map<string, unknown>(Object.entries(from));
  const after = new Map<string, unknown>(Object.entries(to));
  return [...FIELD_NAMES].flatMap(([field, name]) => {
    if (JSON_FIELDS.includes(field))
      return describeDifferences(Reflect.get(from, field), Reflect.get(to, field), name);
    const absent = ABSENT_WHEN_OFF.includes(field) ? false : null;
    const was = before.get(field) ?? absent;
    const is = after.get(field) ?? absent;
    if (canonicalJson(was) === canonicalJson(is)) return [];
    if (!Array.isArray(was) || !Array.isArray(is)) return `${name} from ${show(was)} to ${show(is)}`;
    return field === "constraints" ? "constraints changed" : `${name} ${describeList(was, is)}`;
  });
}

/** The fields of a new flag that are not at their defaults. */
export function describeNewFlag(flag: FlagDefinition): string[] {
  const blank = new Map<string, unknown>(Object.entries(completeDefinition(flag.key, {})));
  const fields = Object.entries(flag).flatMap(([field, value]) => {
    const name = FIELD_NAMES.get(field);
    if (!name || field === "default" || canonicalJson(value) === canonicalJson(blank.get(field))) return [];
    if (JSON_FIELDS.includes(field)) return `${name}: ${describeValue(value)}`;
    return Array.isArray(value) ? difference(`${name}:`, value, []) : `${name}: ${show(value)}`;
  });
  return [...(flag.default ? ["on by default"] : []), ...fields];
}

function show(value: unknown): string {
  if (value === null || value === "") return "none";
  if (typeof value === "boolean") return value ? "on" : "off";
  if (typeof value !== "string") return String(value);
  const characters = [...value.replace(/\s+/g, " ")];
  return `“${characters.slice(0, TEXT_SHOWN).join("")}${characters.length > TEXT_SHOWN ? "…" : ""}”`;
}

function describeList(was: readonly string[], is: readonly string[]): string {
  const parts = [...difference("gained", is, was), ...difference("lost", was, is)];
  return parts.join(" and ") || "reordered";
}

function difference(verb: string, list: readonly string[], other: readonly string[]): string[] {
  const known = new Set(other);
  const items = list.filter((item) => !known.has(item));
  if (items.length === 0) return [];
  const rest = items.length > ITEMS_SHOWN ? ` (and ${items.length - ITEMS_SHOWN} more)` : "";
  return [`${verb} ${items.slice(0, ITEMS_SHOWN).join(", ")}${rest}`];
}
