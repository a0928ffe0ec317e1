import { sameValue } from "../model/canonical-json";
import { type Change, changesOfType, type DefinitionChange } from "../model/changes";
import { append, memo } from "../model/memo";
import { stateOf } from "../model/snapshot";
import type { Environment, FlagDefinition, Snapshot } from "../model/types";
import { segmentUses } from "../targeting/segment-usage";
import type { Plan } from "./plan";

/** The rest only describe a flag. Tags count, since one lets workspace admins set it. */
const DECIDING_FIELDS = [
  "kind",
  "requires",
  "cascadesOff",
  "requiredEnvVars",
  "hostedOnly",
  "serverOnly",
  "tags",
  "environment",
  "archived",
  "type",
  "fallback",
  "schema",
] as const satisfies (keyof FlagDefinition)[];

function environmentsOf({ flag, from, to }: DefinitionChange, next: Snapshot): string[] {
  const appliesIn = (name: string): boolean =>
    [from, to].some((side) => side && (side.environment ?? name) === name);
  const names = [...next.environments.keys()].filter(appliesIn);
  // A browser holds only one environment, and there a new flag starts as it does in the others.
  if (!from)
    return names.filter((name) => stateOf(next, flag, next.values.has(name) ? name : undefined).enabled);
  return !to || DECIDING_FIELDS.some((field) => !sameValue(from[field], to[field])) ? names : [];
}

const environmentsBySegment = memo((snapshot: Snapshot) => {
  const environments = new Map<string, string[]>();
  for (const { segment, environment } of segmentUses(snapshot))
    append(environments, String(segment), environment);
  return environments;
});

/** Where a change bears on answers: now, or when a later save lets it through. */
export function bearsOn(change: Change, next: Snapshot): readonly string[] {
  if (change.type === "definition") return environmentsOf(change, next);
  if (change.type === "segment")
    return sameValue(change.from?.constraints, change.to?.constraints)
      ? []
      : (environmentsBySegment(next).get(change.key) ?? []);
  // An experiment only watches.
  if (change.type === "study" && (change.to ?? change.from)?.kind === "experiment") return [];
  return !("flag" in change) || (change.type === "source" && change.to === "local")
    ? []
    : [change.environment];
}

/** The flag is handed on, disowned or deleted. */
export function leavesOwner({ from, to }: DefinitionChange): boolean {
  return from?.owner !== undefined && from.owner !== to?.owner;
}

/**
 * The protected environments that the plan touches. Lifting a protection counts, and so does taking a flag
 * from an owner who approves, or they would be ways round.
 */
export function protectedBy(base: Snapshot, { effects, changes, next }: Plan): string[] {
  const guarded = [...base.environments.values()].filter((each) => each.protected);
  if (guarded.length === 0) return [];
  const touched = new Set([
    ...effects.map(({ environment }) => environment),
    ...changes.flatMap((change) => bearsOn(change, next)),
  ]);
  const disowns = changesOfType(changes, "definition").some(leavesOwner);
  const waits = ({ name, ownersApprove }: Environment): boolean => {
    const after = next.environments.get(name);
    return touched.has(name) || !after?.protected || (!!ownersApprove && (disowns || !after.ownersApprove));
  };
  return guarded.filter(waits).map(({ name }) => name);
}
