import type { Change } from "./changes";

/** The changes whose subject is a flag. */
export const FLAG_CHANGE_TYPES = [
  "switch",
  "rules",
  "variants",
  "source",
  "override",
  "definition",
] as const satisfies Change["type"][];

export const CHANGE_TYPES = [
  ...FLAG_CHANGE_TYPES,
  "pack",
  "segment",
  "category",
  "environment",
  "workspace",
  "confirmation",
] as const satisfies Change["type"][];
