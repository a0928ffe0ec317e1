import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { exposureOf } from "@/lib/engine/evaluate/exposure";
import { isSimulatedFlag, SIMULATION, simulatedFlagKey } from "@/lib/engine/model/simulation";
import { inEnvironment } from "@/lib/engine/model/snapshot";
import type { EventBatch } from "@/lib/engine/model/studies";
import type { Snapshot } from "@/lib/engine/model/types";
import type { Context, Service } from "../context";
import { receiveEvents } from "../events/receive-events";
import { listRollouts } from "../rollouts/read-rollouts";
import { runVerb } from "../workers/run-verb";

const { unitField, metric, usersPerSecond, errorRate, limitSeconds } = SIMULATION;

/** What an app would report of one second's new users. */
function visit(snapshot: Snapshot, flag: string, batch: string): EventBatch {
  const events: Required<Pick<EventBatch, "exposures" | "outcomes">> = { exposures: [], outcomes: [] };
  for (let index = 0; index < usersPerSecond; index++) {
    const unit = `${batch}-${index}`;
    const context = { [unitField]: unit };
    const evaluation = evaluatorOf(snapshot).evaluate(flag, context);
    if (exposureOf(snapshot, flag, context, evaluation)) events.exposures.push({ flag, unit });
    if (Math.random() < (evaluation.enabled ? errorRate.withFlag : errorRate.withoutFlag))
      events.outcomes.push({ metric, unit, field: unitField });
  }
  return { batch, ...events };
}

/**
 * Sends a second of traffic to each environment in which the demo's rollout goes on. Replicas give the same second
 * the same name, so it counts once. Without such a rollout this asks nothing of the database.
 */
export async function simulateTraffic(service: Service, now = Date.now()): Promise<void> {
  const snapshot = service.cache.get();
  const flag = simulatedFlagKey(service.settings.naming);
  if (!isSimulatedFlag(snapshot.flags.get(flag))) return;
  const context: Context = { service, actor: { type: "system", name: "Simulated traffic" } };
  for (const [environment, { states }] of snapshot.values) {
    if (states.get(flag)?.study?.stickiness !== unitField) continue;
    const [rollout] = (await listRollouts(context, { flag, environment, view: "open" })).data;
    if (rollout?.stickiness !== unitField) continue;
    const second = Math.floor((now - Date.parse(rollout.startedAt)) / 1_000);
    if (second < limitSeconds) {
      const batch = visit(inEnvironment(snapshot, environment), flag, `simulated-${rollout.id}-${second}`);
      await receiveEvents(context, { ...batch, environment });
    } else {
      const why = `the simulated traffic ended after ${limitSeconds} seconds, with nothing decided.`;
      await runVerb(context, "rollBackFor", rollout.id, why);
    }
  }
}
