import type { FlagDefinition, FlagFields, StateValues } from "./types";

export const DEFAULT_CATEGORY = "general";

const NONE: readonly never[] = Object.freeze([]);

function unique(
  given: readonly string[] | undefined,
  kept: readonly string[] | undefined,
): readonly string[] {
  return given?.length ? [...new Set(given)] : (given ?? kept ?? NONE);
}

function valueFields(fields: FlagFields, base: FlagFields): Partial<FlagDefinition> | undefined {
  const type = fields.type === undefined ? base.type : fields.type;
  if (!type) return undefined;
  const schema = fields.schema === undefined ? base.schema : fields.schema;
  const fallback = fields.fallback === undefined ? base.fallback : fields.fallback;
  return { type, fallback, ...(schema !== undefined && schema !== null && { schema }) };
}

/** A whole definition: `fields` over `base` over the defaults. */
export function completeDefinition(key: string, fields: FlagFields, base: FlagFields = {}): FlagDefinition {
  const { owner = base.owner, expiresAt = base.expiresAt } = fields;
  return {
    key,
    label: fields.label ?? base.label ?? "",
    description: fields.description ?? base.description ?? "",
    category: (fields.category ?? base.category) || DEFAULT_CATEGORY,
    kind: fields.kind ?? base.kind ?? "release",
    default: fields.default ?? base.default ?? false,
    requires: unique(fields.requires, base.requires),
    cascadesOff: unique(fields.cascadesOff, base.cascadesOff),
    requiredEnvVars: unique(fields.requiredEnvVars, base.requiredEnvVars),
    dockerProfiles: unique(fields.dockerProfiles, base.dockerProfiles),
    hostedOnly: fields.hostedOnly ?? base.hostedOnly ?? false,
    ...((fields.serverOnly ?? base.serverOnly) && { serverOnly: true }),
    tags: unique(fields.tags, base.tags),
    environment: fields.environment === undefined ? (base.environment ?? null) : fields.environment,
    archived: fields.archived ?? base.archived ?? false,
    ...valueFields(fields, base),
    ...(owner && { owner }),
    ...(expiresAt && { expiresAt }),
  };
}

/** The definition alone, without what a stored flag adds to it. */
export function definitionOf(flag: FlagDefinition): FlagDefinition {
  return completeDefinition(flag.key, {}, flag);
}

/**
 * For an edit that replaces all of `known`, in which a field that is absent would stay as it is.
 * The owner and the expiry date do stay: they are often set in the dashboard, and a file need not know of them.
 */
export function replacing(known: FlagFields | undefined, whole: FlagFields): FlagFields {
  return {
    ...(known?.serverOnly && { serverOnly: false }),
    ...(known?.type && { type: null }),
    ...(known?.schema && { schema: null }),
    ...whole,
  };
}

export function labelOf(subject: { key: string; label: string }): string {
  return subject.label || subject.key;
}

/** Whether lists, packs and defaults include the flag. */
export function isListed(flag: FlagDefinition, hosted: boolean): boolean {
  return !flag.archived && (hosted || !flag.hostedOnly);
}

/** Whether a browser's list names the flag. One that it lacks reads off there. */
export function isForBrowsers(flag: FlagDefinition, environment: string): boolean {
  return !flag.serverOnly && (flag.environment ?? environment) === environment;
}

export function hasExpired({ expiresAt }: Pick<FlagDefinition, "expiresAt">, now: number): boolean {
  return expiresAt !== undefined && Date.parse(expiresAt) <= now;
}

export function initialValues(flag: FlagDefinition, hosted: boolean): StateValues {
  return {
    enabled: flag.default && (hosted || !flag.hostedOnly),
    rules: NONE,
    variants: NONE,
    source: "local",
  };
}
