import { valueId } from "../evaluate/given-values";
import { type Cause, type Change, changesOfType, isAskedFor } from "../model/changes";
import type { Direction, Effect } from "../model/effects";
import { dependentsOf, reach, resolveInOrder } from "../model/graph";
import { append } from "../model/memo";
import { byPosition, inEnvironment } from "../model/snapshot";
import type { Snapshot } from "../model/types";
import { shareOf } from "../targeting/audience";
import { OPEN } from "../targeting/gate";
import { segmentUses } from "../targeting/segment-usage";
import { withBrowsers } from "./browser-effect";
import {
  type Comparison,
  compareAnswers,
  decidesAlike,
  differs,
  type Side,
  sideOf,
  splitsOf,
} from "./compare-answers";
import type { Meter } from "./meter";

const WORKSPACES_NAMED = 5;

export interface Effects {
  /** By environment, each after the effects on what it requires. */
  effects: Effect[];
  /** A line for each effect that names what it rests on, for the digest. */
  basis: string[];
}

/**
 * Every flag that gives someone another answer after than before, in each environment that the snapshots hold.
 * `changes` only say where to look, and what dragged a switch along.
 */
export function effectsOf(
  before: Snapshot,
  after: Snapshot,
  changes: readonly Change[],
  meter?: Meter,
): Effects {
  const steps = effectSteps(before, after, changes);
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    meter?.(1);
  }
}

/** As `effectsOf`, but yields before each flag, for a caller that must not work for long at a time. */
export function* effectSteps(
  before: Snapshot,
  after: Snapshot,
  changes: readonly Change[],
): Generator<void, Effects> {
  const environments = [...new Map([...before.environments, ...after.environments]).values()]
    .sort(byPosition)
    .map(({ name }) => name)
    .filter((name) => before.values.has(name) || after.values.has(name));
  const written = writtenFlags(before, after, changes, environments);
  const causes = new Map(
    changesOfType(changes, "switch").map(({ environment, flag, cause }) => [`${environment}/${flag}`, cause]),
  );
  const found: Effects = { effects: [], basis: [] };
  for (const environment of environments) {
    const [was, is] = [viewOf(before, environment), viewOf(after, environment)];
    const below = reach(written.get(environment) ?? [], (key) => dependentsOf(after.flags, key));
    const results = new Map<string, Effect | undefined>();
    const parentsOf = (key: string): string[] =>
      after.flags.get(key)?.requires.filter((parent) => below.has(parent)) ?? [];

    const resolve = (flag: string): Effect | undefined => {
      const sides = [sideOf(was, flag), sideOf(is, flag)] as const;
      const above = parentsOf(flag).flatMap((parent) => results.get(parent) ?? []);
      const follows = decidesAlike(...sides);
      const can = (direction: Direction): boolean =>
        !follows || above.some((effect) => effect.direction === direction || effect.direction === "mixed");
      const comparison = compareAnswers(...sides, { loses: can("off"), gains: can("on") });
      const outcome = summarise(...sides, comparison);
      const source =
        outcome &&
        (follows ? inherited(above, outcome.direction) : dragged(causes.get(`${environment}/${flag}`)));
      const onServers = outcome && { flag, environment, ...outcome, ...source };
      const effect = withBrowsers(onServers, flag, was, is);
      if (!effect) return undefined;
      found.effects.push(effect);
      found.basis.push(`${environment}/${flag} ${basisOf(sides, comparison)}`);
      // Dependents are evaluated on a server, whatever browsers are told of this flag.
      return onServers;
    };
    for (const key of below) {
      yield;
      resolveInOrder(results, key, parentsOf, resolve);
    }
  }
  return found;
}

/** Where the environment does not exist, every flag is off. */
function viewOf(snapshot: Snapshot, environment: string): Snapshot {
  return snapshot.values.has(environment)
    ? inEnvironment(snapshot, environment)
    : { ...snapshot, environment };
}

/** By environment, the flags for which something that is stored differs. */
function writtenFlags(
  before: Snapshot,
  after: Snapshot,
  changes: readonly Change[],
  environments: readonly string[],
): Map<string, string[]> {
  const written = new Map<string, string[]>();
  for (const change of changes) {
    if (change.type === "definition") for (const name of environments) append(written, name, change.flag);
    else if ("flag" in change) append(written, change.environment, change.flag);
    else if (change.type === "environment" && !(change.from && change.to))
      for (const key of (change.to ? after : before).flags.keys()) append(written, change.key, key);
  }
  const segments = new Set(changesOfType(changes, "segment").map(({ key }) => Number(key)));
  for (const { segment, flag, environment } of segments.size > 0 ? segmentUses(after) : [])
    if (segments.has(segment)) append(written, environment, flag);
  return written;
}

function reachedWorkspaces({ workspaces }: Comparison): string[] {
  return [...workspaces].flatMap(([name, difference]) => (differs(difference) ? name : [])).sort();
}

function summarise(
  { audiences: { platform: from }, holding: held }: Side,
  { audiences: { platform: to }, holding }: Side,
  comparison: Comparison,
): Omit<Effect, "flag" | "environment"> | undefined {
  const { platform, workspaces, moves } = comparison;
  const differences = [platform, ...workspaces.values()].filter(differs);
  if (differences.length === 0) return undefined;
  const [loses, gains, value] = (["loses", "gains", "value"] as const).map((what) =>
    differences.some((difference) => difference[what]),
  );
  const effect: Omit<Effect, "flag" | "environment"> = {
    from: from.reach,
    to: to.reach,
    direction: loses && gains ? "mixed" : loses ? "off" : gains ? "on" : "value",
  };
  const [was, is] = from.reach === "some" || to.reach === "some" ? [shareOf(from), shareOf(to)] : [];
  if (was !== undefined && is !== undefined) effect.share = { from: was, to: is };
  if (differences.every(({ unsure }) => unsure)) effect.may = true;
  if (value && (loses || gains)) effect.alsoValue = true;
  if (moves.length === 1) effect.value = moves[0];
  else if (moves.length > 1) effect.values = moves;
  if (holding) effect.fallback = holding.fallback;
  else if (held) effect.losesValue = true;
  const spared = workspaces.size + 1 - differences.length;
  if (!differs(platform))
    effect.only = {
      count: differences.length,
      names: reachedWorkspaces(comparison).slice(0, WORKSPACES_NAMED),
    };
  else if (spared > 0) effect.spared = spared;
  return effect;
}

function inherited(above: readonly Effect[], direction: Direction): Pick<Effect, "via"> {
  if (direction === "value") return {};
  const parent =
    above.find((effect) => effect.direction === direction) ??
    above.find((effect) => effect.direction !== "value");
  return { via: parent?.flag };
}

function dragged(cause: Cause | undefined): Pick<Effect, "via" | "prerequisite"> {
  if (!cause || isAskedFor(cause)) return {};
  return cause.type === "prerequisite" ? { via: cause.via, prerequisite: true } : { via: cause.via };
}

/** The audiences, variants and values on both sides, and the workspaces that fare otherwise than other callers. */
function basisOf(sides: readonly Side[], comparison: Comparison): string {
  const { platform, workspaces } = comparison;
  const apart = [...workspaces]
    .filter(([, difference]) => differs(difference) || differs(platform))
    .map(([name]) => `${name}/${sides.map(({ audiences }) => audiences.workspaces.get(name)?.id)}`);
  const answers = sides.map((side) => [
    side.audiences.platform.id,
    splitsOf(side.gate, side).map(([, each]) => each),
    ...(side.holding ? [valueId(side.holding.fallback), side.overrides ? splitsOf(OPEN, side) : ""] : []),
  ]);
  return `${answers.join(" ")} ${apart.sort()}`;
}
