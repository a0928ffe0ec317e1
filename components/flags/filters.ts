import { matchesOwner } from "@/components/teams/owner-filter";
import { isOff } from "@/lib/engine/evaluate/flag-standing";
import { byPosition, missingEnvVars } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { DraftMark } from "./draft-marks";

export const FILTER_NAMES = [
  "search",
  "state",
  "category",
  "kind",
  "tag",
  "owner",
  "unsaved",
  "archived",
] as const;
export type FilterName = (typeof FILTER_NAMES)[number];
/** As they stand in the URL. An empty one lets every flag through. */
export type Filters = Readonly<Record<FilterName, string>>;

export const STATE_FILTERS = new Map([
  ["on", "On"],
  ["off", "Off"],
  ["blocked", "Needs variables"],
]);

const searchTexts = new WeakMap<Flag, string>();

function searchText(flag: Flag): string {
  let text = searchTexts.get(flag);
  if (text === undefined) {
    const { key, label, description, category, tags, requiredEnvVars } = flag;
    text = [key, label, description, category, ...tags, ...requiredEnvVars].join("\n").toLowerCase();
    searchTexts.set(flag, text);
  }
  return text;
}

/** The saved reach, so that a row does not vanish when it is flipped. */
function isInState(snapshot: Snapshot, flag: Flag, state: string): boolean {
  if (state === "blocked") return missingEnvVars(snapshot, flag).length > 0;
  return !STATE_FILTERS.has(state) || isOff(snapshot, flag.key) === (state === "off");
}

export function flagMatcher(
  snapshot: Snapshot,
  { search, state, category, kind, tag, owner, unsaved, archived }: Filters,
  marks: ReadonlyMap<string, DraftMark>,
  ownTeams: readonly string[] | undefined,
): (flag: Flag) => boolean {
  const words = search.toLowerCase().split(/\s+/).filter(Boolean);
  return (flag) =>
    flag.archived === Boolean(archived) &&
    (!category || flag.category === category) &&
    (!kind || flag.kind === kind) &&
    (!tag || flag.tags.includes(tag)) &&
    matchesOwner(flag.owner, owner, ownTeams) &&
    (!unsaved || marks.has(flag.key)) &&
    words.every((word) => searchText(flag).includes(word)) &&
    isInState(snapshot, flag, state);
}

/** Archived flags too. */
export function shownFlags(snapshot: Snapshot): Flag[] {
  return [...snapshot.flags.values()].filter((flag) => snapshot.hosted || !flag.hostedOnly);
}

export interface FlagGroup {
  /** Absent in a list that is not grouped. */
  category?: string;
  flags: readonly Flag[];
}

/** Categories with a position come first, the others in the order of their first flag. */
export function groupByCategory(snapshot: Snapshot, flags: readonly Flag[]): FlagGroup[] {
  const groups = new Map<string, Flag[]>(
    [...snapshot.categories.values()].sort(byPosition).map(({ name }) => [name, []]),
  );
  for (const flag of flags) {
    const group = groups.get(flag.category);
    if (group) group.push(flag);
    else groups.set(flag.category, [flag]);
  }
  return [...groups]
    .map(([category, members]) => ({ category, flags: members }))
    .filter((group) => group.flags.length > 0);
}
