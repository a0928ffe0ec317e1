import type { Segments } from "./describe-rule";

/** A plan reads as an order, "Turn off Search", and history as a record, "Turned off Search". */
export type Tense = "planned" | "done";

export interface Wording {
  tense: Tense;
  /** Without it, things go by their keys. */
  labelOf?: (flag: string) => string;
  segments?: Segments;
}

const PAST = {
  add: "added",
  archive: "archived",
  change: "changed",
  clear: "cleared",
  confirm: "confirmed",
  create: "created",
  delete: "deleted",
  edit: "edited",
  end: "ended",
  grant: "granted",
  hand: "handed",
  hide: "hid",
  let: "let",
  limit: "limited",
  list: "listed",
  make: "made",
  move: "moved",
  protect: "protected",
  raise: "raised",
  remove: "removed",
  rename: "renamed",
  reorder: "reordered",
  restore: "restored",
  set: "set",
  show: "showed",
  start: "started",
  stop: "stopped",
  take: "took",
  turn: "turned",
  withdraw: "withdrew",
} as const;

/** Words that open with a verb, in the imperative. */
export type Order = `${keyof typeof PAST}${"" | ` ${string}`}`;

export function inTense(order: Order, tense: Tense): string {
  return tense === "planned" ? order : order.replace(/^\w+/, (verb) => PAST[verb as keyof typeof PAST]);
}

export function capitalise(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}
