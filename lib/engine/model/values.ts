import { canonicalJson } from "./canonical-json";
import { FlagyardError } from "./errors";
import { LIMITS } from "./limits";
import { memo } from "./memo";
import type { Payload } from "./targeting";

export type Json = string | number | boolean | null | readonly Json[] | { readonly [field: string]: Json };
export type JsonSchema = { readonly [keyword: string]: Json };

export const VALUE_TYPES = ["string", "number", "json"] as const;
export type ValueType = (typeof VALUE_TYPES)[number];

/** The `details` of a refusal. `field` is a path such as `fallback`, `value.limit` or `rules[0].value`. */
export interface Misfit {
  flag: string;
  environment?: string;
  field: string;
  problem: string;
}

export function misfitError(misfit: Misfit): FlagyardError {
  const { flag, environment, field, problem } = misfit;
  const place = environment === undefined ? "" : ` in ${environment}`;
  return new FlagyardError("invalid", `'${flag}'${place}: ${field} ${problem}.`, misfit);
}

function shapeProblem(value: unknown, depth: number): string | undefined {
  if (value === null || typeof value === "boolean") return undefined;
  if (typeof value === "number") return Number.isFinite(value) ? undefined : "must hold only finite numbers";
  // PostgreSQL stores neither.
  if (typeof value === "string")
    return value.includes("\0") || /\p{Cs}/u.test(value) ? "contains a NUL or a broken character" : undefined;
  const isList = Array.isArray(value);
  if (!isList && Object.prototype.toString.call(value) !== "[object Object]") return "must be JSON";
  if (depth >= LIMITS.valueDepth) return `must be nested at most ${LIMITS.valueDepth} deep`;
  for (const child of isList ? value : Object.entries(value as object).flat()) {
    const problem = shapeProblem(child, depth + 1);
    if (problem) return problem;
  }
  return undefined;
}

/** Why a flag of this type cannot hold the value, as the end of a sentence: "must be a number". */
export function valueProblem(type: ValueType, value: unknown): string | undefined {
  if (type !== "json" && typeof value !== type) return `must be a ${type}`;
  const problem = shapeProblem(value, 0);
  if (problem || JSON.stringify(value).length <= LIMITS.valueLength) return problem;
  return `must have at most ${LIMITS.valueLength.toLocaleString("en")} characters as JSON`;
}

/** What a payload holds by its own type, or undefined when it cannot be read. Always the same object. */
export const parsePayload = memo(({ type, value }: Payload): Json | undefined => {
  if (type === "string" || type === "csv") return value;
  try {
    const parsed: Json = JSON.parse(value);
    return type === "json" || Number.isFinite(parsed) ? parsed : undefined;
  } catch {
    return undefined;
  }
});

/** Undefined when there is no payload, or it holds nothing of this type. */
export function fromPayload(type: ValueType, payload: Payload | undefined): Json | undefined {
  const value = payload && parsePayload(payload);
  return type === "json" || typeof value === type ? value : undefined;
}

export function toPayload(type: ValueType, value: Json): Payload {
  return { type, value: type === "string" ? String(value) : canonicalJson(value) };
}

/** What a typed flag gives while it is on, unless a variant has a payload. */
export function baseValue(flag: { fallback?: Json }, state: { value?: Json } | undefined): Json | undefined {
  return state?.value === undefined ? flag.fallback : state.value;
}

/** What a typed flag gives to someone who has it on, with this variant or none. */
export function valueWhileOn(
  type: ValueType,
  flag: { fallback?: Json },
  state: { value?: Json } | undefined,
  variant: { payload?: Payload } | undefined,
): Json {
  const given = fromPayload(type, variant?.payload);
  return given === undefined ? (baseValue(flag, state) ?? null) : given;
}
