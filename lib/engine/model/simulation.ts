import type { Naming } from "./naming";
import type { Flag } from "./types";

/** The name under which the demo reports its checks. */
export const DEMO_APP = "demo";

/** The demo's bad release. */
export const SIMULATION = {
  tag: "simulated-traffic",
  /** No real user has this field and no real study counts by it, which keeps the two kinds of event apart. */
  unitField: "simulatedUserId",
  metric: "simulated-errors",
  usersPerSecond: 1_000,
  errorRate: { withFlag: 0.08, withoutFlag: 0.04 },
  stageSeconds: 8,
  limitSeconds: 120,
} as const;

export function simulatedFlagKey(naming: Naming): string {
  return naming === "enable-prefix" ? "enable_simulated_checkout" : "demo.simulated.checkout";
}

/** Someone's own flag could have the same key. */
export function isSimulatedFlag(flag: Flag | undefined): boolean {
  return flag?.tags.includes(SIMULATION.tag) === true;
}
