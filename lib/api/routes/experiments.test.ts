import { randomUUID } from "node:crypto";
import { expect, test } from "vitest";
import { lookAtExperiments } from "@/lib/service/experiments/look-at-experiments";
import { openApi } from "@/test/api-client";

const split = (...weights) => weights.map((weight, index) => ({ name: ["old", "new"][index], weight }));
const users = (variant, length) => Array.from({ length }, (_, index) => `${variant}-${index}`);

test("an experiment from start to stop", async () => {
  const { call, service } = await openApi();
  const flag = "checkout";
  const save = (...operations) => call("POST", "/api/changes", { operations });
  const setSplit = (...weights) => ({
    op: "rules",
    flag,
    rules: [{ name: "default", variants: split(...weights) }],
  });
  const send = (events) =>
    call("POST", "/api/sdk/events", { batch: randomUUID(), fromBrowser: true, ...events });
  const expose = (variant, units) => units.map((unit) => ({ flag, unit, variant }));
  const start = () =>
    call("POST", "/api/experiments", { flag, control: "old", metrics: [{ metric: "paid" }] });
  await save({ op: "create", flag, definition: { default: true } }, setSplit(750, 250));
  const started = await start();
  expect([started.status, (await start()).status]).toEqual([201, 409]);
  const path = `/api/experiments/${started.body.id}`;
  const read = async () => (await call("GET", path)).body;
  const warned = async () => (await read()).warnings.map(({ type }) => type);
  expect(await read()).toMatchObject({ sentence: "Nobody has been exposed yet.", warnings: [], looks: [] });

  await send({
    exposures: [
      ...expose("old", [...users("old", 3000), "both", "later"]),
      ...expose("new", [...users("new", 1000), "both"]),
      ...expose("invented", ["old-0", "stranger"]),
    ],
  });
  expect(await warned()).toEqual(["mixed-units", "silent-metric"]);
  const outcomes = [...users("old", 300), ...users("new", 200), "both"].map((unit) => ({
    metric: "paid",
    unit,
  }));
  await send({ outcomes, exposures: expose("new", ["later"]) });
  await Promise.all([lookAtExperiments(service.db), lookAtExperiments(service.db)]);
  const found = await read();
  expect(found).toMatchObject({
    winner: "new",
    mixedUnits: 2,
    sentence: "new wins: paid is 20% against 10% for old.",
  });
  expect(found.looks).toHaveLength(2);
  expect(found.results[0]).toEqual({ metric: "paid", variant: "old", units: 3000, mean: 0.1 });
  // By hand: a standard error of 0.01378, times 3.040 at 4,000 units.
  expect(found.results[1]).toMatchObject({
    units: 1000,
    difference: expect.closeTo(0.1),
    lower: expect.closeTo(0.0581, 3),
    upper: expect.closeTo(0.1419, 3),
    lift: { difference: expect.closeTo(1) },
  });

  await save(setSplit(250, 750));
  expect(await warned()).toEqual(["mixed-units", "variants-changed"]);
  await send({ exposures: expose("new", users("new", 3000)) });
  const stopped = (await call("POST", `${path}/stop`)).body;
  expect(stopped).toMatchObject({ status: "stopped", winner: null });
  expect(await warned()).toEqual(["unequal-arms", "mixed-units", "variants-changed"]);

  // The next one starts afresh, and finds the variant where an exposure names none.
  const next = (await start()).body.id;
  expect((await call("POST", `${path}/stop`)).status).toBe(409);
  const context = encodeURIComponent('{"userId":"7"}');
  const [{ variant }] = (await call("GET", `/api/sdk/flags?context=${context}`)).body.flags;
  await send({ exposures: [{ flag, unit: "7" }] });
  const { variants } = (await call("GET", `/api/experiments/${next}`)).body;
  expect(variants.filter(({ units }) => units > 0)).toMatchObject([{ name: variant.name, units: 1 }]);
  expect(await read()).toEqual(stopped);
  expect((await call("GET", "/api/experiments")).body.data.map(({ status }) => status)).toEqual([
    "running",
    "stopped",
  ]);
});

test.each([
  ["/api/experiments", { control: "old", metrics: [{ metric: "paid" }] }],
  ["/api/rollouts", { stages: [{ percent: 5, minSeconds: 60 }] }],
])("%s starts in the environment that the query names", async (path, plan) => {
  const { call } = await openApi();
  const flag = "checkout";
  const withSplit = (environment) => ({
    op: "rules",
    flag,
    rules: [],
    variants: split(500, 500),
    environment,
  });
  await call("POST", "/api/changes", {
    operations: [{ op: "create", flag }, withSplit("development"), withSplit("staging")],
  });
  const start = async (query, more) =>
    (await call("POST", `${path}?${query}`, { flag, ...plan, ...more })).status;
  expect(await start("enviroment=staging")).toBe(400);
  expect(await start("environment=staging", { environment: "development" })).toBe(400);
  expect(await start("environment=staging")).toBe(201);
  expect((await call("GET", `${path}?environment=staging`)).body.data).toHaveLength(1);
});
