import { FlagyardError } from "../model/errors";
import { FLAG_KINDS, type FlagFields, type Pack } from "../model/types";
import { VALUE_TYPES } from "../model/values";
import { editDistance } from "../words/edit-distance";

interface FieldType {
  expected: string;
  accepts(value: unknown): boolean;
}

type Fields = Readonly<Record<string, FieldType>>;

const isText = (value: unknown): boolean => typeof value === "string";
const isObject = (value: unknown): value is object =>
  Object.prototype.toString.call(value) === "[object Object]" ||
  Object.prototype.toString.call(value) === "[object Module]";

const TEXT: FieldType = { expected: "a string", accepts: isText };
const SWITCH: FieldType = { expected: "true or false", accepts: (value) => typeof value === "boolean" };
const BY_KEY: FieldType = { expected: "an object with an entry for each key", accepts: isObject };
const LIST: FieldType = {
  expected: "a list of strings",
  accepts: (value) => Array.isArray(value) && value.every(isText),
};

export const REGISTRY_FIELDS: Fields = { $schema: TEXT, flags: BY_KEY, packs: BY_KEY };

export const PACK_FIELDS: Record<keyof Pack, FieldType> = {
  key: TEXT,
  label: TEXT,
  description: TEXT,
  flags: LIST,
};

export const FLAG_FIELDS: Record<keyof FlagFields | "key", FieldType> = {
  key: TEXT,
  label: TEXT,
  description: TEXT,
  category: TEXT,
  kind: {
    expected: "release, experiment, operational or entitlement",
    accepts: (value) => FLAG_KINDS.some((kind) => kind === value),
  },
  default: SWITCH,
  requires: LIST,
  cascadesOff: LIST,
  requiredEnvVars: LIST,
  dockerProfiles: LIST,
  hostedOnly: SWITCH,
  serverOnly: SWITCH,
  tags: LIST,
  environment: TEXT,
  archived: SWITCH,
  type: {
    expected: "string, number or json",
    accepts: (value) => VALUE_TYPES.some((type) => type === value),
  },
  fallback: { expected: "a value", accepts: () => true },
  schema: { expected: "a JSON Schema object", accepts: isObject },
  owner: TEXT,
  expiresAt: TEXT,
};

function shown(value: unknown): string {
  if (typeof value === "string") return JSON.stringify(value);
  if (Array.isArray(value)) return `[${value.slice(0, 10).map(shown).join(", ")}]`;
  return Object(value) === value ? `this ${typeof value}` : String(value);
}

/** A slip of the keyboard or, where the field decides answers, a longer or shorter name such as `requiresAny`. */
function isNearMiss(written: string, field: string, type: FieldType): boolean {
  const [typed, real] = [written.toLowerCase().replace(/[\s_-]/g, ""), field.toLowerCase()];
  const decides = type !== TEXT && !["kind", "tags", "archived"].includes(field);
  if (decides && typed.length > 5 && (typed.startsWith(real) || real.startsWith(typed))) return true;
  return editDistance(typed, real) <= (real.length < 7 ? 1 : 2);
}

/** What the compiler would say, for callers that have none. A field that is null counts as left out. */
export function checkFields(subject: string, given: unknown, fields: Fields, key?: string): void {
  const refusal = (problem: string): Error => new FlagyardError("invalid", `${subject} ${problem}`);
  if (!isObject(given)) {
    const example = "default" in fields ? `{ default: ${given !== false} }` : "{ flags: … }";
    throw refusal(`must be an object such as ${example}, not ${shown(given)}.`);
  }
  for (const [name, value] of Object.entries(given)) {
    if (value === undefined || value === null) continue;
    const type = Object.hasOwn(fields, name) ? fields[name] : undefined;
    if (!type) {
      const [meant] = Object.entries(fields).find((field) => isNearMiss(name, ...field)) ?? [];
      if (meant) throw refusal(`has the unknown field '${name}'. Did you mean '${meant}'?`);
      console.warn(`Flagyard: ${subject} has the unknown field '${name}', which is ignored.`);
    } else if (!type.accepts(value)) {
      throw refusal(`must have ${type.expected} as '${name}', not ${shown(value)}.`);
    } else if (name === "key" && value !== key) {
      throw refusal(`has another name, ${shown(value)}, as its 'key'.`);
    }
  }
}
