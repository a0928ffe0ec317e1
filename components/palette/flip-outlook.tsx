import { type ReactNode, useDeferredValue, useMemo } from "react";
import { planDraft } from "@/components/draft/plan-draft";
import { flagLabel, named, onOrOff } from "@/components/draft/wording";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Plan } from "@/lib/engine/plan/plan";
import type { Platform } from "./use-entries";

function describeOthers(snapshot: Snapshot, { effects }: Plan, flag: string): string {
  const others = effects.filter(
    (effect) => effect.flag !== flag && effect.environment === snapshot.environment,
  );
  return named(others.map((effect) => flagLabel(snapshot, effect.flag)));
}

function describeFlip(snapshot: Snapshot, drafted: Plan, flag: string): string {
  const { next } = drafted;
  if (!next.flags.has(flag) || !snapshot.flags.has(flag)) return "";
  const { enabled } = stateOf(next, flag);
  const label = flagLabel(snapshot, flag);
  if (enabled !== stateOf(snapshot, flag).enabled) {
    const others = describeOthers(snapshot, drafted, flag);
    return `Not saved yet: your draft turns ${onOrOff(enabled)} ${label}${others && ` and changes ${others}`}.`;
  }
  const { plan, setAside } = planDraft(next, [{ op: "set", flag, enabled: !enabled }]);
  const others = describeOthers(snapshot, plan, flag);
  return (
    setAside[0]?.reason ??
    `Turning ${onOrOff(!enabled)} ${label} ${others ? `takes with it ${others}` : "changes no other flag"}.`
  );
}

/** What goes with a flag's switch. Planning waits for the typing, not the typing for it. */
export function FlipOutlook({ snapshot, draft, flag }: Platform & { flag: string }): ReactNode {
  const settled = useDeferredValue(flag, "");
  return useMemo(() => describeFlip(snapshot, draft.plan, settled), [snapshot, draft.plan, settled]);
}
