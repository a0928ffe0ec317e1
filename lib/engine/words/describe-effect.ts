import type { Effect, Reach } from "../model/effects";
import { describeDifferences, describeValue } from "./describe-value";
import type { Tense } from "./tense";

/** "everyone", "about 10%", "some", "nobody". */
export function describeReach(reach: Reach, share?: number): string {
  if (reach !== "some" || share === undefined) return reach;
  if (share === 1) return "everyone with the id that it sticks to";
  const percent = share * 100;
  if (percent < 0.1) return "under 0.1%";
  return `about ${percent < 10 || percent > 99 ? Math.floor(percent * 10 + 1e-9) / 10 : Math.round(percent)}%`;
}

/** A sentence in parts, so that a screen can style each. */
export interface EffectDescription {
  /** "everyone → about 10%", "off for acme" */
  outcome: string;
  /** "because Projects is limited" */
  cause: string | null;
  /** "2 workspaces keep their answer" */
  notes: string[];
}

const PLANNED = {
  sameReach: {
    off: "fewer callers get it",
    on: "more callers get it",
    mixed: "some lose it and others gain it",
  },
  browsers: { lose: "browsers lose it", gain: "browsers get it" },
  mayBeMixed: "some may lose it and others gain it",
  noValue: "no longer gives a value",
  sameOnServers: "servers get the same answers",
  mayBe: "may be",
  mayGet: "may get",
  gives: "gives",
  goes: "goes",
  is: "is",
  reaches: "reaches",
  requires: "requires",
  keep: "keep",
  keeps: "keeps",
};
type Words = typeof PLANNED;
const DONE: Words = {
  sameReach: {
    off: "fewer callers got it",
    on: "more callers got it",
    mixed: "some lost it and others gained it",
  },
  browsers: { lose: "browsers lost it", gain: "browsers got it" },
  mayBeMixed: "some may have lost it and others gained it",
  noValue: "stopped giving a value",
  sameOnServers: "servers got the same answers",
  mayBe: "may have been",
  mayGet: "may have got",
  gives: "gave",
  goes: "went",
  is: "was",
  reaches: "reached",
  requires: "required",
  keep: "kept",
  keeps: "kept",
};
const IN_WORKSPACES = { off: "off", on: "on", mixed: "another answer" } as const;

/** "100 → 10", or the fields that differ where two JSON values would be too long to tell apart. */
function describeMove({ from, to }: NonNullable<Effect["value"]>): string {
  const [was, is] = [describeValue(from), describeValue(to)];
  const isCut = typeof from === "object" && typeof to === "object" && `${was}${is}`.includes("…");
  return isCut ? describeDifferences(from, to).join(", ") : `${was} → ${is}`;
}

function describeMoves(values: NonNullable<Effect["values"]>): string {
  return values.map(describeMove).join(" or ");
}

/** What the same callers get instead. */
function otherAnswer({ from, to, only, value, values, fallback, losesValue }: Effect, words: Words): string {
  if (value) return describeMove(value);
  if (values) return describeMoves(values);
  if (losesValue) return words.noValue;
  if (fallback === undefined) return "another variant";
  return from === "nobody" && to === "nobody" && !only
    ? `${words.gives} its fallback ${describeValue(fallback)}`
    : "another value";
}

function valueNote(
  { direction, value, values, fallback, alsoValue, losesValue, onlyBrowsers }: Effect,
  words: Words,
): string | false {
  if (losesValue) return direction !== "value" && words.noValue;
  if (fallback === undefined || direction === "value" || onlyBrowsers) return false;
  if (values && (alsoValue || direction !== "off")) return describeMoves(values);
  if (direction === "off" && !(alsoValue && value)) return `back to its fallback ${describeValue(fallback)}`;
  return value !== undefined && describeMove(value);
}

function outcomeOf(effect: Effect, words: Words): string {
  const { from, to, share, direction, may, only, browsers, onlyBrowsers } = effect;
  if (browsers && onlyBrowsers) return words.browsers[browsers];
  if (only) {
    const rest = only.count - only.names.length;
    const more = rest > 0 ? ` and ${rest.toLocaleString("en")} more` : "";
    return `${may ? `${words.mayBe} ` : ""}${direction === "value" ? otherAnswer(effect, words) : IN_WORKSPACES[direction]} for ${only.names.join(", ")}${more}`;
  }
  const [was, is] = [describeReach(from, share?.from), describeReach(to, share?.to)];
  if (was !== is) return `${was} → ${is}`;
  if (direction === "value" && may && (effect.value || effect.values))
    return `${otherAnswer(effect, words)} for some callers, if any`;
  if (direction === "value") return `${may ? `some ${words.mayGet} ` : ""}${otherAnswer(effect, words)}`;
  return may && direction === "mixed" ? words.mayBeMixed : words.sameReach[direction];
}

function whatItDoes({ from, to, direction, only }: Effect, words: Words): string {
  if (direction === "off") return to === "nobody" || only ? `${words.goes} off` : `${words.is} limited`;
  if (direction === "on") return from === "nobody" || only ? `${words.goes} on` : `${words.is} widened`;
  return `${words.reaches} other callers`;
}

/** `cause` is the effect on the flag through which this one is reached. */
export function effectParts(
  effect: Effect,
  cause: Effect | undefined,
  labelOf: (key: string) => string = (key) => key,
  tense: Tense = "planned",
): EffectDescription {
  const { via, prerequisite, spared, alsoValue, direction, only, browsers, onlyBrowsers } = effect;
  const words = tense === "done" ? DONE : PLANNED;
  const outcome = outcomeOf(effect, words);
  const does = prerequisite ? `${words.requires} it` : cause ? whatItDoes(cause, words) : `${words.goes} off`;
  const notes = [
    direction === "mixed" &&
      !only &&
      outcome.includes("→") &&
      (effect.may ? words.mayBeMixed : words.sameReach.mixed),
    browsers && (onlyBrowsers ? words.sameOnServers : words.browsers[browsers]),
    valueNote(effect, words),
    alsoValue &&
      !effect.value &&
      !effect.values &&
      !effect.losesValue &&
      (effect.fallback === undefined
        ? `some who ${words.keep} it ${words.mayGet} another variant`
        : `others ${words.mayGet} another value`),
    spared &&
      (spared === 1
        ? `1 workspace ${words.keeps} its answer`
        : `${spared.toLocaleString("en")} workspaces ${words.keep} their answer`),
  ];
  return {
    outcome,
    cause: via === undefined ? null : `because ${labelOf(via)} ${does}`,
    notes: notes.filter((note) => typeof note === "string"),
  };
}

/** "Boards: everyone → about 10%, because Projects is limited" */
export function describeEffect(
  effect: Effect,
  cause?: Effect,
  labelOf: (key: string) => string = (key) => key,
  tense: Tense = "planned",
): string {
  const { outcome, cause: why, notes } = effectParts(effect, cause, labelOf, tense);
  return `${labelOf(effect.flag)}: ${outcome}${why ? `, ${why}` : ""}${notes.length > 0 ? ` (${notes.join("; ")})` : ""}`;
}
