import { type Audiences, audienceIn, audiencesOf, type OwnSay, ownSay } from "../evaluate/audiences";
import { type Holding, holdingOf, valueId, valuesGiven } from "../evaluate/given-values";
import { sameValue } from "../model/canonical-json";
import type { Effect } from "../model/effects";
import { memo } from "../model/memo";
import type { Snapshot } from "../model/types";
import { type Audience, EVERYONE, isByPercentages, isWithin, NOBODY } from "../targeting/audience";
import { type Clause, type Gate, OPEN, splitOf } from "../targeting/gate";
import { ValueMoves } from "./value-moves";

/** One flag in one snapshot. */
export interface Side extends OwnSay {
  audiences: Audiences;
  /** Names how the flag's own variants are given out. */
  split: string;
  /** Only a typed flag has one. */
  holding: Holding | undefined;
}

export function sideOf(snapshot: Snapshot, key: string): Side {
  const variants = snapshot.values.get(snapshot.environment)?.states.get(key)?.variants ?? [];
  return {
    ...ownSay(snapshot, key),
    audiences: audiencesOf(snapshot, key),
    split: splitOf(variants, key),
    holding: holdingOf(snapshot, key),
  };
}

/** What can happen to some callers. `unsure` says that perhaps none of it does. */
export interface Difference {
  loses: boolean;
  gains: boolean;
  value: boolean;
  unsure: boolean;
}

export function differs({ loses, gains, value }: Difference): boolean {
  return loses || gains || value;
}

function sameOverrides(a: Side["overrides"], b: Side["overrides"]): boolean {
  return a === b || (a?.size === b?.size && [...(a ?? [])].every(([name, value]) => b?.get(name) === value));
}

/** Whether the flag's own part in who has it is the same on both sides. */
export function decidesAlike(before: Side, after: Side): boolean {
  return (
    before.gate.id === after.gate.id &&
    sameOverrides(before.overrides, after.overrides) &&
    sameValue(before.requires, after.requires)
  );
}

/** Each rule that can decide, with the variants and values that it gives. */
export function splitsOf({ clauses }: Gate, { split, holding }: Side): [clause: string, split: string][] {
  return clauses.map((clause) => [
    clause.id,
    (clause.split || split) + (holding ? `=${valuesGiven(holding, clause).map(valueId)}` : ""),
  ]);
}

/** Whether someone who has the flag on both sides gets another variant or value. */
function compareSplits(
  before: ReturnType<typeof splitsOf>,
  after: ReturnType<typeof splitsOf>,
): "no" | "yes" | "may" {
  const first = before.findIndex((entry, index) => !sameValue(entry, after[index]));
  if (first < 0 || first >= after.length) return "no";
  const [was, is] = [before.slice(first), after.slice(first)];
  if (new Set([...was, ...is].map(([, split]) => split)).size === 1) return "no";
  return first === 0 && was[0]?.[0] === is[0]?.[0] ? "yes" : "may";
}

function valuesOf({ holding }: Side, clauses: readonly Clause[]): ReturnType<typeof valuesGiven> {
  return clauses.flatMap((clause) => valuesGiven(holding, clause));
}

/** While the rules pick the same callers, each keeps their rule. From there on, they may fall to any other. */
function addKeepers(moves: ValueMoves, before: Side, was: Gate, after: Side, is: Gate): void {
  for (const [index, old] of was.clauses.entries()) {
    const now = is.clauses[index];
    if (now?.id !== old.id) {
      moves.add(valuesOf(before, was.clauses.slice(index)), valuesOf(after, is.clauses.slice(index)));
      return;
    }
    const [from, to] = [valuesOf(before, [old]), valuesOf(after, [now])];
    if ((old.split || before.split) !== (now.split || after.split)) moves.add(from, to);
    else for (const [place, value] of from.entries()) moves.add([value], to.slice(place, place + 1));
  }
}

export interface Comparison {
  moves: NonNullable<Effect["values"]>;
  platform: Difference;
  /** For each workspace that an override sets apart, on the flag or above it. */
  workspaces: Map<string, Difference>;
}

/** `possible` rules out what the flag's requirements are known not to do. */
export function compareAnswers(
  before: Side,
  after: Side,
  possible: Pick<Difference, "loses" | "gains">,
): Comparison {
  const compareAudiences = memo((was: Audience) =>
    memo((is: Audience) => {
      const loses = possible.loses && !isWithin(was, is);
      const gains = possible.gains && !isWithin(is, was);
      return { loses, gains, unsure: loses && gains && !(isByPercentages(was) && isByPercentages(is)) };
    }),
  );
  const moves = before.holding && after.holding && new ValueMoves();
  const [oldFallback, newFallback] = [before.holding?.fallback, after.holding?.fallback];
  const fallbackMoves = valueId(oldFallback) !== valueId(newFallback);
  const compareGates = memo((was: Gate) =>
    memo((is: Gate) => {
      if (moves) addKeepers(moves, before, was, after, is);
      return compareSplits(splitsOf(was, before), splitsOf(is, after));
    }),
  );
  const [losing, gaining] = [new Set<Gate>(), new Set<Gate>()];
  const gateIn = ({ gate, overrides }: Side, workspace?: string): Gate =>
    workspace !== undefined && overrides?.has(workspace) ? OPEN : gate;

  function compareIn(workspace?: string): Difference {
    const [was, is] = [audienceIn(before.audiences, workspace), audienceIn(after.audiences, workspace)];
    const { loses, gains, unsure } = compareAudiences(was)(is);
    const keeps = was !== NOBODY && is !== NOBODY;
    const value = keeps ? compareGates(gateIn(before, workspace))(gateIn(after, workspace)) : "no";
    const staysOff = fallbackMoves && was !== EVERYONE && is !== EVERYONE;
    if (staysOff) moves?.add([oldFallback], [newFallback]);
    if (loses) losing.add(gateIn(before, workspace));
    if (gains) gaining.add(gateIn(after, workspace));
    return {
      loses,
      gains,
      value: staysOff || value !== "no",
      unsure: loses || gains ? unsure : !staysOff && value === "may",
    };
  }

  const workspaces = new Map<string, Difference>();
  for (const { audiences, overrides } of [before, after])
    for (const names of [audiences.workspaces.keys(), overrides?.keys() ?? []])
      for (const name of names) if (!workspaces.has(name)) workspaces.set(name, compareIn(name));
  const platform = compareIn();
  for (const { clauses } of losing) moves?.add(valuesOf(before, clauses), [newFallback]);
  for (const { clauses } of gaining) moves?.add([oldFallback], valuesOf(after, clauses));
  return { platform, workspaces, moves: moves?.named ?? [] };
}
