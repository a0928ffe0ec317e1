import type { Operation } from "../../model/operations";
import { isSimulatedFlag, SIMULATION } from "../../model/simulation";
import { DEFAULT_PERCENTS, type Stage } from "../../model/studies";
import type { Snapshot } from "../../model/types";

/** Starts the rollout, on a flag that is made or reset for it. Undefined when the key belongs to a real flag. */
export function simulatedRelease(snapshot: Snapshot, flag: string): Operation[] | undefined {
  const known = snapshot.flags.get(flag);
  if (known && !isSimulatedFlag(known)) return undefined;
  const definition = {
    label: "Simulated checkout",
    description: "The demo's bad release. Only simulated users get it, and it is safe to delete.",
    tags: [SIMULATION.tag],
    serverOnly: true,
  };
  const prepare: Operation[] = known
    ? [
        { op: "edit", flag, definition: { archived: false } },
        { op: "put", flag, state: { enabled: false, rules: [] } },
      ]
    : [{ op: "create", flag, definition }];
  const stages = DEFAULT_PERCENTS.map(
    (percent): Stage => ({ percent, minSeconds: percent < 100 ? SIMULATION.stageSeconds : 0 }),
  );
  const metrics = [{ metric: SIMULATION.metric }];
  return [...prepare, { op: "rollout", flag, stages, metrics, stickiness: SIMULATION.unitField }];
}
