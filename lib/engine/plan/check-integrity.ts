import { type Change, type ChangeOf, changesOfType, type DefinitionChange } from "../model/changes";
import { FlagyardError } from "../model/errors";
import { dependencyOrder, dependentsOf } from "../model/graph";
import { append, memo } from "../model/memo";
import { unknown } from "../model/snapshot";
import type { Snapshot } from "../model/types";
import { flagsUsingSegment } from "../targeting/segment-usage";
import { checkStudyChange } from "./studies/check-study";

/** Refuses a batch that leaves a broken reference. It looks at the end result, so order does not matter. */
export function checkIntegrity(base: Snapshot, next: Snapshot, changes: readonly Change[]): void {
  for (const change of changes) {
    switch (change.type) {
      case "definition":
        checkDefinition(base, next, change);
        break;
      case "pack":
        for (const key of change.to?.flags ?? [])
          checkMention(base, next, `The pack '${change.key}' lists`, key, change.from?.flags);
        break;
      case "rules":
        for (const id of change.to.flatMap((rule) => rule.segments ?? []))
          if (!next.segments.has(String(id))) throw unknown("segment", id);
        break;
      case "study":
        checkStudyChange(next, change);
        break;
      case "segment":
        checkSegment(next, change);
        break;
      case "category":
      case "environment":
        if (!change.to) checkUnused(next, change);
    }
  }
  dependencyOrder(
    next.flags,
    changesOfType(changes, "definition").map((change) => change.flag),
  );
}

function checkDefinition(base: Snapshot, next: Snapshot, { flag: key, from, to }: DefinitionChange): void {
  if (from && (!to || to.archived))
    refuseIfUsed(
      `'${key}' cannot be ${to ? "archived" : "deleted"}: it is required by`,
      dependentsOf(next.flags, key),
    );
  if (!to) return;
  if (to.environment !== null && !next.environments.has(to.environment))
    throw unknown("environment", to.environment);
  for (const target of to.cascadesOff)
    checkMention(base, next, `'${key}' cascades off to`, target, from?.cascadesOff);
  // An archived flag may outlive what it required. Restoring it checks again.
  if (to.archived) return;
  for (const parent of to.requires)
    if (next.flags.get(parent)?.archived !== false) throw brokenReference(next, `'${key}' requires`, parent);
}

const setOf = memo((keys: readonly string[]) => new Set(keys));

/** A list keeps a flag that was archived later, so that restoring it is whole, but cannot gain one. */
function checkMention(
  base: Snapshot,
  next: Snapshot,
  who: string,
  key: string,
  before?: readonly string[],
): void {
  const flag = next.flags.get(key);
  if (!flag || (flag.archived && base.flags.has(key) && !(before && setOf(before).has(key))))
    throw brokenReference(next, who, key);
}

function brokenReference(next: Snapshot, who: string, key: string): FlagyardError {
  const why = next.flags.has(key) ? "is archived" : "does not exist";
  return new FlagyardError("unknown_reference", `${who} '${key}', which ${why}.`, { flag: key });
}

const segmentsByName = memo(({ segments }: Snapshot) => {
  const ids = new Map<string, number[]>();
  for (const { id, name } of segments.values()) append(ids, name, id);
  return ids;
});

function checkSegment(next: Snapshot, { from, to }: ChangeOf<"segment">): void {
  if (from && !to)
    refuseIfUsed(
      `The segment '${from.name}' cannot be deleted: it is used by`,
      flagsUsingSegment(next, from.id),
    );
  if (
    to &&
    segmentsByName(next)
      .get(to.name)
      ?.some((id) => id !== to.id)
  )
    throw new FlagyardError("exists", `A segment named '${to.name}' already exists.`);
}

const flagsNaming = memo(({ flags }: Snapshot) => {
  const users = new Map<string, string[]>();
  for (const { key, category, environment } of flags.values()) {
    append(users, `category/${category}`, key);
    if (environment !== null) append(users, `environment/${environment}`, key);
  }
  return users;
});

function checkUnused(next: Snapshot, { type, key }: ChangeOf<"category" | "environment">): void {
  const users = flagsNaming(next).get(`${type}/${key}`) ?? [];
  refuseIfUsed(`The ${type} '${key}' cannot be deleted: it is named by`, users);
}

const NAMED_AT_MOST = 20;

function refuseIfUsed(message: string, flags: readonly string[]): void {
  if (flags.length === 0) return;
  const named = flags.slice(0, NAMED_AT_MOST).map((key) => `'${key}'`);
  const rest = flags.length > NAMED_AT_MOST ? ` and ${flags.length - NAMED_AT_MOST} more` : "";
  throw new FlagyardError("in_use", `${message} ${named.join(", ")}${rest}.`, { flags });
}
