import { expect, test } from "vitest";
import { SIMULATION, simulatedFlagKey } from "@/lib/engine/model/simulation";
import { stateOf } from "@/lib/engine/model/snapshot";
import { simulatedRelease } from "@/lib/engine/plan/studies/simulated-release";
import { query } from "@/test/database";
import { openTestService } from "@/test/service";
import { saveChanges } from "../changes/save-changes";
import { receiveEvents } from "../events/receive-events";
import { readExperiment } from "../experiments/read-experiments";
import { lookAtRollout } from "../rollouts/look-at-rollout";
import { listRollouts, readRollout } from "../rollouts/read-rollouts";
import { advanceRollout } from "../rollouts/steer";
import { findStudy } from "../studies/rows";
import { simulateTraffic } from "./simulate-traffic";

const { service, admin, databaseUrl } = await openTestService();
const flag = simulatedFlagKey("any");
const save = (...operations) => saveChanges(admin, { operations });

async function start() {
  await save(...simulatedRelease(service.cache.get(), flag));
  const [{ id, startedAt }] = (await listRollouts(admin, { flag })).data;
  return {
    id,
    send: (second) => simulateTraffic(service, Date.parse(startedAt) + second * 1_000),
    async look() {
      await lookAtRollout(admin, await findStudy(service.db, "rollout", id));
      return readRollout(admin, id);
    },
  };
}

test("a real flag with the demo's key is left alone", async () => {
  await save({ op: "create", flag });
  expect(simulatedRelease(service.cache.get(), flag)).toBeUndefined();
  const [stages, metrics] = [[{ percent: 50, minSeconds: 60 }], [{ metric: SIMULATION.metric }]];
  await save({ op: "rollout", flag, stages, metrics, stickiness: SIMULATION.unitField });
  await simulateTraffic(service);
  expect(await query(databaseUrl, "select * from event_batches")).toEqual([]);
  await save({ op: "delete", flag });
});

test("the bad release is caught by its events, and none counts for a real experiment", async () => {
  const variants = ["a", "b"].map((name) => ({ name, weight: 500 }));
  await save(
    { op: "create", flag: "real", definition: { default: true } },
    { op: "rules", flag: "real", rules: [], variants },
    { op: "experiment", flag: "real", control: "a", metrics: [{ metric: SIMULATION.metric }] },
  );
  const { id, send, look } = await start();
  // Even with the same metric and the same ids.
  const units = Array.from({ length: SIMULATION.usersPerSecond }, (_, index) => `simulated-${id}-0-${index}`);
  await receiveEvents(admin, { batch: "real", exposures: units.map((unit) => ({ flag: "real", unit })) });

  for (let stage = 0; stage < 4; stage++) await advanceRollout(admin, id);
  expect((await look()).status).toBe("running");
  for (let second = 0; second < 10; second++) await send(second);
  expect(await look()).toMatchObject({
    status: "rolled-back",
    sentence: expect.stringMatching(/simulated-errors rose .* of simulated users/),
  });
  expect(stateOf(service.cache.get(), flag).enabled).toBe(false);
  const real = await readExperiment(admin, id - 1);
  expect(real.results.map(({ mean }) => mean)).toEqual([0, 0]);
});

test("it runs again, counts a second once, and ends by itself", async () => {
  await save({ op: "edit", flag, definition: { archived: true } });
  const { id, send, look } = await start();
  const batches = async () => (await query(databaseUrl, "select * from event_batches")).length;
  const before = await batches();
  await Promise.all([send(0), send(0.5)]);
  expect(await look()).toMatchObject({ status: "running", percent: 1 });
  await send(SIMULATION.limitSeconds);
  await send(1);
  expect(await batches()).toBe(before + 1);
  expect(await readRollout(admin, id)).toMatchObject({
    status: "rolled-back",
    sentence: expect.stringContaining("simulated traffic ended"),
  });
});

test("in a protected environment the start waits, and the rollback does not", async () => {
  const environment = "production";
  await save({ op: "define-environment", name: environment, definition: { protected: true } });
  const batch = { environment, operations: simulatedRelease(service.cache.get(environment), flag) };
  await expect(saveChanges(admin, batch)).rejects.toMatchObject({ code: "deferred" });
  await saveChanges(admin, { ...batch, emergency: "Nobody else is here" });
  const [{ id, startedAt }] = (await listRollouts(admin, { flag, environment })).data;
  for (let stage = 0; stage < 4; stage++) await advanceRollout(admin, id, { emergency: "To save time" });
  for (let second = 0; second < 10; second++)
    await simulateTraffic(service, Date.parse(startedAt) + second * 1_000);
  await lookAtRollout(admin, await findStudy(service.db, "rollout", id));
  expect((await readRollout(admin, id)).status).toBe("rolled-back");
});
