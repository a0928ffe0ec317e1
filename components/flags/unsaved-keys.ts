import type { Plan } from "@/lib/engine/plan/plan";

const known = new WeakMap<Plan, ReadonlySet<string>>();

/** The flags that a plan changes in any way. */
export function unsavedKeys(plan: Plan): ReadonlySet<string> {
  const keys =
    known.get(plan) ??
    new Set(plan.changes.filter((change) => "flag" in change).map((change) => change.flag));
  known.set(plan, keys);
  return keys;
}
