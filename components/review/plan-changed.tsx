import type { ReactNode } from "react";
import { Callout } from "@/components/ui/callout";
import { Checkbox } from "@/components/ui/checkbox";
import type { SeenPlan } from "./use-seen-plan";

/** Asks for a second look at a plan that changed on the screen. */
export function PlanChanged({ seen, onRead }: { seen: SeenPlan; onRead?: () => void }): ReactNode {
  if (!seen.changed) return null;
  return (
    <div role="alert" className="w-full">
      <Callout tone="warning" title="The plan changed while you were reviewing it">
        Another change got there first, so nothing of yours was saved. The plan shows what this would do now.
        <Checkbox
          label="I have read the new plan"
          className="mt-1.5 font-medium"
          checked={seen.current}
          onChange={(event) => {
            seen.setCurrent(event.target.checked);
            onRead?.();
          }}
        />
      </Callout>
    </div>
  );
}
