import { keyProblem } from "@/lib/engine/model/keys";
import { LIMITS } from "@/lib/engine/model/limits";
import { fieldName } from "@/lib/engine/model/schema/describe-issue";
import type { Flag, FlagFields, FlagKind, Snapshot, Source } from "@/lib/engine/model/types";
import type { Translation } from "../import-format";
import { placeSegments } from "../place-segments";
import { IMPRESSION_TAG } from "./features";
import { type Gathered, gather } from "./gather";
import type { ReadFile } from "./read-file";
import { isArchived, requirementsReader } from "./to-requirements";
import { toRule, toVariant } from "./to-rules";
import { toSegments } from "./to-segments";

export interface Placement {
  /** Our environment for each of the file's. */
  environmentFor(name: string): string;
  /** An import adds to a flag's requirements and tags. A mirror replaces what it is told of. */
  source: Source;
  /** Each project but `default` names the owner of its flags. */
  projectsAsTeams?: boolean;
  /** Why a new flag cannot have this key, beyond the rule for all keys. */
  refuseKey?(key: string): string | null | undefined;
}

/** A permission flag has rules and no grants, so it cannot be an entitlement. */
const KINDS = new Map<string | undefined, FlagKind>([
  ["experiment", "experiment"],
  ["operational", "operational"],
  ["kill-switch", "operational"],
  ["permission", "operational"],
]);

function toDefinition(
  flag: Gathered,
  requires: string[],
  known: Flag | undefined,
  source: Source,
): FlagFields {
  const given = flag.tags?.map(({ type = "simple", value }) =>
    type === "simple" ? value : `${type}:${value}`,
  );
  const kept =
    source === "remote" && given ? [] : (known?.tags ?? []).filter((tag) => tag !== IMPRESSION_TAG);
  const tags = [...kept, ...(given ?? []), ...(flag.impressionData ? [IMPRESSION_TAG] : [])];
  return {
    description: flag.description ?? (source === "remote" ? "" : undefined),
    // Any other kind would open an entitlement to workspaces without a grant.
    kind: known?.kind === "entitlement" || !flag.type ? undefined : (KINDS.get(flag.type) ?? "release"),
    category: known || flag.project === "default" ? undefined : flag.project,
    requires: source === "remote" ? requires : [...(known?.requires ?? []), ...requires],
    tags: tags
      .filter(Boolean)
      .slice(0, LIMITS.namesPerList)
      .map((tag) => tag.slice(0, LIMITS.nameLength)),
    archived: isArchived(flag),
  };
}

export function translateUnleash(file: ReadFile, snapshot: Snapshot, placement: Placement): Translation {
  const { source } = placement;
  const result: Translation = { operations: [], warnings: [], flags: file.features.map(({ name }) => name) };
  const flags = new Map<string, Gathered>();
  for (const flag of gather(file)) {
    const problem =
      keyProblem(flag.name) ?? (!snapshot.flags.has(flag.name) && placement.refuseKey?.(flag.name));
    if (problem) result.warnings.push(`'${flag.name}' is left out: ${problem.replace(/\.$/, "")}.`);
    else flags.set(flag.name, flag);
  }
  const { segments, problems } = toSegments(file, snapshot, source === "remote" ? "Unleash: " : "");
  const segmentIds = placeSegments(
    segments,
    snapshot,
    source === "remote" ? { ...result, warnings: [] } : result,
  );
  const requirementsOf = requirementsReader(flags, snapshot);
  const environments = new Set(snapshot.environments.keys());

  for (const [key, flag] of flags) {
    const said = new Set<string>();
    const known = snapshot.flags.get(key);
    const { requires, lost } = requirementsOf(flag);
    for (const why of lost) said.add(`${why}, so it is switched off`);
    const unread = file.unread.flags.get(key) ?? (file.unread.file && fieldName(file.unread.file));
    // Nobody reviews what a mirror saves, and a newer Unleash must not switch production off.
    const isHeld = unread !== undefined && source === "remote";
    if (unread)
      said.add(
        `the field ${unread} is not understood, so ${isHeld ? "it keeps its rules and follows only when switched off" : "it is switched off"}`,
      );
    const required = isHeld ? [...(known?.requires ?? []), ...requires] : requires;
    const definition = toDefinition(flag, required, known, source);
    if (placement.projectsAsTeams && flag.project && flag.project !== "default") {
      const problem = keyProblem(flag.project);
      if (problem) said.add(`its project '${flag.project}' cannot name a team, since ${problem}`);
      else definition.owner = flag.project;
    }
    result.operations.push({ op: known ? "edit" : "create", flag: key, definition });
    for (const [name, { enabled, strategies, variants }] of flag.states) {
      const environment = placement.environmentFor(name);
      if (!environments.has(environment))
        result.operations.push({ op: "define-environment", name: environment, definition: {} });
      environments.add(environment);
      for (const id of strategies.flatMap((strategy) => strategy.segments ?? []))
        for (const problem of problems.get(id) ?? []) said.add(problem);
      const rules = strategies.map((strategy) =>
        toRule(strategy, segmentIds, (problem) => said.add(problem)),
      );
      const isOn = enabled && lost.length === 0;
      const wasOn = snapshot.values.get(environment)?.states.get(key)?.enabled === true;
      const state = isHeld
        ? { enabled: isOn && wasOn }
        : { enabled: isOn && !unread, rules, variants: variants.map(toVariant) };
      result.operations.push({
        op: "put",
        flag: key,
        environment,
        state: source === "remote" ? { ...state, source } : state,
      });
    }
    for (const problem of said) result.warnings.push(`'${key}': ${problem}.`);
  }
  return result;
}
