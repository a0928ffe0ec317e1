import { type ErrorCode, FlagyardError } from "../model/errors";
import { LIMITS } from "../model/limits";
import type { Json } from "../model/values";

/** Mappings are Maps, which keep `__proto__` and the order of keys such as `123`. */
export type Value = null | boolean | number | string | Value[] | Mapping;
export type Mapping = Map<string, Value>;
export type Path = readonly PropertyKey[];

/** A parsed file. YAML's scalars stay text until a schema says what they are: see `readAs`. */
export interface Document {
  value: Value;
  /** YAML only: the same, with each bare `10`, `true` and `null` read as such. For fields that may hold any JSON. */
  typed?(): Value;
  /** The line of the field, or of the nearest one above it that the file has. */
  lineOf(path: Path): number;
}

export function fieldOf(value: Value | undefined, name: string): Value | undefined {
  return value instanceof Map ? value.get(name) : undefined;
}

export function toJson(value: Value): Json {
  if (value instanceof Map)
    return Object.fromEntries([...value].map(([name, field]) => [name, toJson(field)]));
  return Array.isArray(value) ? value.map(toJson) : value;
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at !== -1 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export function lineError(line: number, problem: string, code: ErrorCode = "invalid"): FlagyardError {
  return new FlagyardError(code, `Line ${line}: ${problem}.`, { line });
}

export const TOO_DEEP = `the file is nested more than ${LIMITS.depth} levels deep`;

export function repeatedKey(key: string): string {
  return `the key '${key.slice(0, 200)}' appears twice`;
}
