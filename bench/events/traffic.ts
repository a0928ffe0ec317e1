import { randomUUID } from "node:crypto";
import type { EventBatch } from "@/lib/engine/model/studies";
import type { Server } from "../server";

const METRICS = [
  { metric: "error", worse: "higher" },
  { metric: "revenue", kind: "mean", cap: 500, worse: "lower" },
  { metric: "click", kind: "ratio", per: "view", worse: "lower" },
];
const OUTCOMES = ["view", "view", "view", "view", "view", "click", "click", "click", "revenue", "error"];

/** A rollout at 50%, so that every unit is in an arm, and an experiment. Gives the experiment's id. */
export async function startStudies({ api }: Server): Promise<number> {
  const variants = ["old", "new"].map((name) => ({ name, weight: 500 }));
  const stages = [{ percent: 50, minSeconds: 86_400 }];
  // Nothing differs between the arms, and the tolerance keeps a fluke from ending half of the load.
  const guards = METRICS.map((metric) => ({ ...metric, tolerance: 1_000 }));
  await api("POST", "/api/changes", {
    operations: [
      { op: "create", flag: "release" },
      { op: "rollout", flag: "release", stages, metrics: guards },
      { op: "create", flag: "trial", definition: { default: true } },
      { op: "rules", flag: "trial", rules: [{ name: "default", variants }] },
    ],
  });
  const started = await api("POST", "/api/experiments", { flag: "trial", control: "old", metrics: METRICS });
  return (await started.json()).id;
}

/** Ids as long as a UUID. */
const idOf = (user: number): string => `user-${String(user).padStart(31, "0")}`;

export class Traffic {
  users = 0;

  /** Of ten events, two expose a new user to both flags, one a returning user again, and seven are anyone's outcomes. */
  mixed(events: number): EventBatch {
    const exposures = Array.from({ length: events / 10 }, () => {
      const user = this.users++;
      return [{ flag: "release", unit: idOf(user) }, inTrial(user), inTrial(this.anyone())];
    }).flat();
    const outcomes = Array.from({ length: events - exposures.length }, (_, index) => {
      const metric = OUTCOMES[index % OUTCOMES.length] ?? "";
      return {
        metric,
        unit: idOf(this.anyone()),
        ...(metric === "revenue" && { value: Math.random() * 80 }),
      };
    });
    return { batch: randomUUID(), exposures, outcomes };
  }

  /** New users of the experiment, each with an outcome. */
  newcomers(count: number): EventBatch {
    const exposures = Array.from({ length: count }, () => inTrial(this.users++));
    const outcomes = exposures.map(({ unit }) => ({
      metric: OUTCOMES[Math.floor(Math.random() * OUTCOMES.length)] ?? "",
      unit,
    }));
    return { batch: randomUUID(), exposures, outcomes };
  }

  private anyone(): number {
    return Math.floor(Math.random() * this.users);
  }
}

function inTrial(user: number): { flag: string; unit: string; variant: string } {
  return { flag: "trial", unit: idOf(user), variant: user % 2 ? "new" : "old" };
}
