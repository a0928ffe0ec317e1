import { labelOf } from "@/lib/engine/model/definition";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";

export const SORTS = {
  category: "Category",
  name: "Name",
  changed: "Last change",
  newest: "Newest",
  expiry: "Expiry",
};
export type Sort = keyof typeof SORTS;

export function isSort(name: string): name is Sort {
  return Object.hasOwn(SORTS, name);
}

const NAMES = new Intl.Collator("en", { numeric: true });

function lowestFirst(flags: readonly Flag[], rank: (flag: Flag) => number): Flag[] {
  return flags
    .map((flag) => ({ flag, rank: rank(flag) }))
    .sort((a, b) => a.rank - b.rank)
    .map(({ flag }) => flag);
}

/** `flags` are in order of creation, as they stay within a category. By what is saved, so that a flip moves no row. */
export function sortFlags(snapshot: Snapshot, flags: readonly Flag[], sort: Sort): readonly Flag[] {
  switch (sort) {
    case "category":
      return flags;
    case "name":
      return [...flags].sort((a, b) => NAMES.compare(labelOf(a), labelOf(b)));
    case "changed":
      return lowestFirst(flags, ({ key }) => -Date.parse(stateOf(snapshot, key).updatedAt));
    case "newest":
      return [...flags].reverse();
    case "expiry":
      return lowestFirst(flags, ({ expiresAt }) => (expiresAt ? Date.parse(expiresAt) : Number.MAX_VALUE));
  }
}
