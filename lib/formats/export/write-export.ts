import { Lexer, stringify } from "yaml";
import { FILE_LIMITS } from "@/lib/engine/files/limits";
import { canonicalJson } from "@/lib/engine/model/canonical-json";
import { definitionOf } from "@/lib/engine/model/definition";
import { FlagyardError } from "@/lib/engine/model/errors";
import { byPosition, listedEnvironments, stateOf, valuesOf } from "@/lib/engine/model/snapshot";
import type { Rule, Variant } from "@/lib/engine/model/targeting";
import type { Snapshot } from "@/lib/engine/model/types";
import { normaliseConstraint, normaliseRule, normaliseVariant } from "@/lib/engine/targeting/normalise";
import { EXPORT_FORMAT, EXPORT_VERSION } from "./export-schema";

export const EXPORT_SYNTAXES = ["json", "yaml"] as const;
export type ExportSyntax = (typeof EXPORT_SYNTAXES)[number];

// PostgreSQL reorders the fields of what it stores, so each object is rebuilt here in one order.

function sorted<Item>(entries: Iterable<[string, Item]>): [string, Item][] {
  return [...entries].sort(([a], [b]) => (a < b ? -1 : 1));
}

function writeJson(value: unknown): unknown {
  return JSON.parse(canonicalJson(value));
}

function writeVariant(variant: Variant): Variant {
  const overrides = variant.overrides?.map(({ contextName, values }) => ({ contextName, values }));
  return normaliseVariant({ ...variant, overrides });
}

function writeRule(rule: Rule, flag: string): Rule {
  const written = normaliseRule(rule, flag);
  return {
    ...written,
    parameters: Object.fromEntries(sorted(Object.entries(written.parameters ?? {}))),
    variants: written.variants?.map(writeVariant),
  };
}

function writeState(snapshot: Snapshot, flag: string, environment: string): object {
  const { enabled, value, rules, variants, source } = stateOf(snapshot, flag, environment);
  const overrides = valuesOf(snapshot, environment).overrides.get(flag);
  return {
    enabled,
    ...(value !== undefined && { value: writeJson(value) }),
    ...(rules.length > 0 && { rules: rules.map((rule) => writeRule(rule, flag)) }),
    ...(variants.length > 0 && { variants: variants.map(writeVariant) }),
    ...(source !== "local" && { source }),
    ...(overrides && { overrides: Object.fromEntries(sorted(overrides)) }),
  };
}

function contents(snapshot: Snapshot): object {
  const environments = listedEnvironments(snapshot);
  return {
    format: EXPORT_FORMAT,
    version: EXPORT_VERSION,
    environments: environments.map((environment) => ({
      name: environment.name,
      protected: environment.protected,
      ...(environment.ownersApprove && { ownersApprove: true }),
      position: environment.position,
      confirmedEnvVars: [...valuesOf(snapshot, environment.name).confirmedEnvVars].sort(),
    })),
    categories: [...snapshot.categories.values()]
      .sort(byPosition)
      .map(({ name, description, position }) => ({ name, description, position })),
    workspaces: sorted(snapshot.workspaces).map(([name, { label }]) => ({ name, label })),
    segments: [...snapshot.segments.values()]
      .sort((a, b) => a.id - b.id)
      .map(({ id, name, description, constraints }) => ({
        id,
        name,
        description,
        constraints: constraints.map(normaliseConstraint),
      })),
    flags: [...snapshot.flags.values()].map((flag) => ({
      ...definitionOf(flag),
      ...(flag.fallback !== undefined && { fallback: writeJson(flag.fallback) }),
      ...(flag.schema !== undefined && { schema: writeJson(flag.schema) }),
      states: Object.fromEntries(
        environments.map(({ name }) => [name, writeState(snapshot, flag.key, name)]),
      ),
    })),
    packs: [...snapshot.packs.values()].map(({ key, label, description, flags }) => ({
      key,
      label,
      description,
      flags,
    })),
  };
}

/** The same data always gives the same text. */
export function writeExport(snapshot: Snapshot, syntax: ExportSyntax): string {
  if (syntax === "json") return `${JSON.stringify(contents(snapshot), null, 2)}\n`;
  const text = stringify(contents(snapshot), {
    aliasDuplicateObjects: false,
    // Older readers would take a bare `no` for false.
    compat: "yaml-1.1",
    defaultKeyType: "PLAIN",
    defaultStringType: "QUOTE_DOUBLE",
    doubleQuotedAsJSON: true,
    lineWidth: 0,
  });
  // A backup that import would refuse is worse than none.
  let tokens = 0;
  for (const _ of new Lexer().lex(text))
    if (++tokens > FILE_LIMITS.yamlTokens)
      throw new FlagyardError("invalid", "There is too much data to import again from YAML. Export JSON.");
  return text;
}

/** Only a review of its plan starts a study, so a file holds none. In ASCII, for a header. */
export function exportWarning({ values }: Snapshot): string | undefined {
  let count = 0;
  for (const { states } of values.values()) for (const { study } of states.values()) if (study) count++;
  if (count === 0) return undefined;
  const what = count === 1 ? "rollout or experiment is" : "rollouts or experiments are";
  return `${count} running ${what} left out. The file has the rules as they stand now.`;
}
