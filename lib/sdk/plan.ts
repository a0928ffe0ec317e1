import type { Operation } from "../engine/model/operations";
import type { Snapshot } from "../engine/model/types";
import type { Effects } from "../engine/plan/effects";
import { type Plan as FullPlan, plan as meteredPlan } from "../engine/plan/plan";

export type { FullPlan };

/** A plan that an app makes up, as for a test, needs no effects. */
export interface Plan extends Omit<FullPlan, keyof Effects>, Partial<Effects> {}

/** What the operations would change. The engine's third argument is not public: `map` would fill it with an index. */
export function plan(snapshot: Snapshot, operations: readonly Operation[]): FullPlan {
  return meteredPlan(snapshot, operations);
}
