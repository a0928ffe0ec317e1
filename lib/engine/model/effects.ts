import type { Json } from "./values";

/** Whom a flag is on for, among callers without an override. */
export const REACHES = ["nobody", "some", "everyone"] as const;
export type Reach = (typeof REACHES)[number];

/** `off`: some lose it and none gain it. `value`: the same callers get another variant or value. */
export const DIRECTIONS = ["off", "on", "mixed", "value"] as const;
export type Direction = (typeof DIRECTIONS)[number];

/** One flag, in one environment, that gives someone another answer, whether or not it is written. */
export interface Effect {
  flag: string;
  environment: string;
  from: Reach;
  to: Reach;
  direction: Direction;
  /** The flag through which it is reached. */
  via?: string;
  /** It goes on because `via` requires it. Otherwise it follows `via`. */
  prerequisite?: true;
  /** From 0 to 1, where only percentages decide. */
  share?: { from: number; to: number };
  /** The rules before and after cannot be compared, so perhaps nobody's answer changes. */
  may?: true;
  /** Those who neither lose nor gain the flag can get another variant or value as well. */
  alsoValue?: true;
  /** On a typed flag, where one value gives way to one other. */
  value?: { from: Json; to: Json };
  /** In place of `value`, where there are two to four ways in which a caller's value can change. */
  values?: { from: Json; to: Json }[];
  /** On every typed flag: what those who have it off get afterwards. */
  fallback?: Json;
  /** It was a typed flag, and gives nobody a value afterwards. */
  losesValue?: true;
  /** Only workspaces with an override or a grant are reached. `names` holds the first few. */
  only?: { count: number; names: string[] };
  /** How many workspaces keep their answer through an override, while other callers do not. */
  spared?: number;
  /** It becomes server-only, or ceases to be. `from` and `to` are still what servers get. */
  browsers?: "lose" | "gain";
  /** Servers get the same answers as before. */
  onlyBrowsers?: true;
}
