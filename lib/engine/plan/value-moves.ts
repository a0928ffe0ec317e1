import { valueId } from "../evaluate/given-values";
import type { Effect } from "../model/effects";
import type { Json } from "../model/values";

type Values = readonly (Json | undefined)[];

const MOVES_NAMED = 4;

/** Just enough to make more moves than are named. */
function firstDistinct(values: Values): [string, Json | undefined][] {
  return [...new Map(values.map((value) => [valueId(value), value]))].slice(0, MOVES_NAMED + 2);
}

/** The ways in which a caller's value can change. */
export class ValueMoves {
  private readonly moves = new Map<string, { from: Json | undefined; to: Json | undefined }>();

  /** Someone who has any of the first may get any of the second. */
  add(before: Values, after: Values): void {
    if (this.moves.size > MOVES_NAMED) return;
    const targets = firstDistinct(after);
    for (const [was, from] of firstDistinct(before))
      for (const [is, to] of targets) if (was !== is) this.moves.set(`${was}\n${is}`, { from, to });
  }

  /** Empty when there are too many, or one has no value on a side. */
  get named(): NonNullable<Effect["values"]> {
    const whole = [...this.moves.values()].flatMap(({ from, to }) =>
      from !== undefined && to !== undefined ? { from, to } : [],
    );
    return whole.length === this.moves.size && whole.length <= MOVES_NAMED ? whole : [];
  }
}
