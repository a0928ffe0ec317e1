import { randomUUID } from "node:crypto";
import { beforeAll, expect, test } from "vitest";
import { armOf } from "@/lib/engine/targeting/arms";
import { rolloutHash } from "@/lib/engine/targeting/murmur";
import { serveApi } from "@/test/api";
import { query } from "@/test/database";
import { openTestService, userActor } from "@/test/service";
import { saveChanges } from "../changes/save-changes";
import { findStudy, listStartedBy } from "../studies/rows";
import { createToken } from "../tokens/create-token";
import { forgetEvents } from "./forget-events";
import { Intake } from "./intake";
import { readTotals } from "./read-totals";
import { receiveEvents } from "./receive-events";
import { listSeenMetrics } from "./seen-metrics";

let one;
let other;
beforeAll(async () => {
  one = await openTestService();
  other = await openTestService({ DATABASE_URL: one.databaseUrl });
});

const token = (tokenType, id = tokenType) => ({
  type: "token",
  id,
  name: id,
  tokenType,
  environment: "development",
});
const send = (batch, actor = token("backend"), replica = one) =>
  receiveEvents(replica.as(actor), { batch: randomUUID(), ...batch });
const save = (...operations) => saveChanges(one.admin, { operations });
const range = (length) => Array.from({ length }, (_, index) => `user-${index}`);

async function rollout(flag, metrics, percents = [50, 75, 100]) {
  const stages = percents.map((percent) => ({ percent, minSeconds: 3600 }));
  const { revision } = await save({ op: "create", flag }, { op: "rollout", flag, stages, metrics });
  const [{ id }] = await listStartedBy(one.service.db, revision);
  const hash = rolloutHash(flag);
  return {
    id,
    inArm: (arm, percent = percents[0]) =>
      range(1000).filter((unit) => armOf(hash.bucket(unit, 100), percent) === arm),
    expose: (units) => units.map((unit) => ({ flag, unit })),
    totals: async () => readTotals(one.service.db, await findStudy(one.service.db, "rollout", id)),
  };
}

test("the arm comes from the id and the stored stage, and above 50% nothing more counts", async () => {
  const { inArm, expose, totals } = await rollout("staged", [{ metric: "error" }], [5, 25, 75]);
  const exposures = [...expose(range(1000)), { flag: "unknown", unit: "1" }];
  for (const percent of [5, 25]) {
    await send({ exposures }, token("backend"), other);
    expect((await totals()).arms.map(({ units }) => units)).toEqual(
      ["control", "treatment"].map((arm) => inArm(arm, percent).length),
    );
    await save({ op: "advance", flag: "staged", percent: percent === 5 ? 25 : 75 });
  }
  const before = await totals();
  await send({
    exposures: expose(range(2000)),
    outcomes: range(1000).map((unit) => ({ metric: "error", unit })),
  });
  expect(await totals()).toEqual(before);
});

test("outcomes count from the exposure on, as a share, a capped mean and a ratio", async () => {
  const { inArm, expose, totals } = await rollout("kinds", [
    { metric: "fault" },
    { metric: "spent", kind: "mean", cap: 100 },
    { metric: "retry", kind: "ratio", per: "call" },
  ]);
  const [a, b, early] = inArm("treatment");
  const outcome = (metric, unit, value?, field?) => ({ metric, unit, value, field });
  await send({ outcomes: [outcome("fault", early), outcome("spent", a, 7)] });
  await send({
    exposures: expose([a, b, early, a]),
    outcomes: [outcome("fault", a), outcome("fault", a), outcome("spent", a, 60), outcome("call", a, 4)],
  });
  await send({
    outcomes: [
      ...[
        outcome("spent", a, 60),
        outcome("spent", b, 3, "userId"),
        outcome("retry", a, 2),
        outcome("call", b),
      ],
      outcome("fault", b, 1, "workspace"),
    ],
  });
  expect((await totals()).arms[1].metrics).toEqual([
    { kind: "share", units: 3, affected: 1 },
    { kind: "mean", units: 3, affected: 2, sum: 103, sumSquares: 10_009 },
    { kind: "ratio", units: 3, affected: 1, sumY: 2, sumYY: 4, sumX: 5, sumXX: 17, sumXY: 8 },
  ]);

  const extremes = [Number.MAX_VALUE, Number.MAX_VALUE, -Number.MAX_VALUE, 1e-200];
  const outcomes = ["spent", "retry", "call"].flatMap((metric) =>
    extremes.map((value, index) => outcome(metric, [a, a, b, early][index], value)),
  );
  await send({ outcomes });
  const [, mean, { kind, ...ratio }] = (await totals()).arms[1].metrics;
  expect(mean).toMatchObject({ sum: 0, sumSquares: 20_000 });
  expect(Object.values(ratio).every(Number.isFinite)).toBe(true);
});

test("a batch counts once across replicas, and nobody else's can take its name", async () => {
  const { inArm, expose, totals } = await rollout("once", [{ metric: "paid", kind: "mean", cap: 1000 }]);
  const [unit] = inArm("treatment");
  const batch = { batch: "same", exposures: expose([unit]), outcomes: [{ metric: "paid", unit }] };
  await send({ batch: "same" }, token("frontend"));
  await send({ batch: "same", fromBrowser: true });
  await Promise.all([one, other, one, other].map((replica) => send(batch, token("backend"), replica)));
  expect((await totals()).arms[1].metrics[0].sum).toBe(1);
  await send(batch, token("backend", "second app"));
  expect((await totals()).arms[1].metrics[0].sum).toBe(2);
});

test("concurrent batches over the same units neither deadlock nor lose an outcome", async () => {
  const metrics = [{ metric: "hit", kind: "mean", cap: 1000 }];
  const studies = [await rollout("left", metrics), await rollout("right", metrics)];
  await Promise.all(
    range(12).map((_, index) => {
      const order = (list) => (index % 3 ? list : list.toReversed());
      const units = order(range(400));
      const exposures = order(studies).flatMap(({ expose }) => expose(units));
      const outcomes = units.flatMap((unit, at) => [
        { metric: "hit", unit },
        { metric: `name-${at}`, unit },
      ]);
      return send({ exposures, outcomes }, token("backend"), index % 2 ? one : other);
    }),
  );
  for (const { totals } of studies) {
    const [control, treatment] = (await totals()).arms;
    expect(control.metrics[0].sum + treatment.metrics[0].sum).toBe(12 * 400);
  }
});

test("browsers have no say in a rollout's metric unless it trusts them", async () => {
  const { inArm, expose, totals } = await rollout("guarded", [
    { metric: "crash" },
    { metric: "rage", trustBrowsers: true },
  ]);
  const strict = await rollout("strict", [{ metric: "oops" }]);
  const [real, forged] = inArm("treatment");
  const both = (unit) => ["crash", "rage"].map((metric) => ({ metric, unit }));
  await send({ exposures: expose([real]) });
  await send(
    { exposures: [...expose([forged]), ...strict.expose([real])], outcomes: both(real) },
    token("frontend"),
  );
  await send({ outcomes: both(real), fromBrowser: true });
  await send({ outcomes: both(real) }, userActor("viewer"));
  await send({ outcomes: both(forged) });
  await send({ exposures: expose([forged]) });
  expect(await totals()).toMatchObject({
    arms: [
      { units: 0 },
      {
        units: 2,
        metrics: [
          { units: 2, affected: 0 },
          { units: 2, affected: 2 },
        ],
      },
    ],
    uncounted: 3,
  });
  await send({ exposures: expose(inArm("control")) }, token("frontend"));
  expect((await totals()).arms[0]).toMatchObject({
    units: 0,
    metrics: [{ units: 0 }, { units: inArm("control").length }],
  });
  expect(await strict.totals()).toMatchObject({ arms: [{ units: 0 }, { units: 0 }], uncounted: 1 });
});

test("metric names are remembered, and a flood from browsers pushes out none of a server's", async () => {
  await send({ outcomes: [{ metric: "chekout", unit: "1" }] });
  for (const wave of ["a", "b"])
    await send(
      { outcomes: range(300).map((name) => ({ metric: wave + name, unit: "1" })) },
      token("frontend"),
    );
  const seen = await listSeenMetrics(one.admin);
  expect(seen.filter(({ onlyFromBrowsers }) => onlyFromBrowsers)).toHaveLength(200);
  expect(seen).toContainEqual({ metric: "chekout", onlyFromBrowsers: false, lastSeenAt: expect.any(String) });
});

test("a day after the end the units go and the totals stay; batches stay while anything that they counted in goes on", async () => {
  const { id, expose, totals } = await rollout("ended", [{ metric: "late" }]);
  const batch = {
    batch: "old",
    exposures: expose(range(50)),
    outcomes: [{ metric: "late", unit: "user-1" }],
  };
  await send(batch);
  const sql = (text) => query(one.databaseUrl, text);
  const left = async () => [
    (await sql(`select from study_units where study = ${id}`)).length,
    (await sql("select from event_batches")).length > 0,
  ];
  expect(JSON.stringify(await sql("select * from study_units"))).not.toContain("user-");
  await sql(`update event_batches set received_at = now() - interval '8 days';
    update studies set started_at = now() - interval '9 days' where id = ${id}`);
  const before = await totals();
  await forgetEvents(one.service.db);
  expect(await left()).toEqual([50, true]);

  await save({ op: "end-study", flag: "ended" });
  await sql(`update studies set ended_at = now() - interval '25 hours' where id = ${id}`);
  await Promise.all([one, other].map(({ service }) => forgetEvents(service.db)));
  expect(await left()).toEqual([0, false]);
  expect(await totals()).toEqual(before);
});

test("the route takes a browser's 10,000 events, and names the field of a bad one", async () => {
  const { url } = await serveApi(one.service);
  const { secret } = await createToken(one.admin, { name: "site", type: "frontend" });
  const post = (body) =>
    fetch(`${url}/api/sdk/events`, {
      method: "POST",
      headers: { Authorization: secret, Origin: "https://shop.example" },
      body: JSON.stringify({ batch: randomUUID(), ...body }),
    });
  const outcomes = range(10_000).map((unit) => ({ metric: "view", unit }));
  const accepted = await post({ outcomes });
  expect([accepted.status, accepted.headers.get("access-control-allow-origin")]).toEqual([202, "*"]);
  for (const [field, body] of [
    ["outcomes[3].value", { outcomes: outcomes.with(3, { ...outcomes[3], value: "7" }) }],
    ["outcomes[0].metric", { outcomes: [{ metric: "a\0", unit: "1" }] }],
    ["exposures[0].unit", { exposures: [{ flag: "once", unit: "" }] }],
    ["outcomes", { outcomes, exposures: [{ flag: "once", unit: "1" }] }],
    ["batch", { batch: undefined }],
  ]) {
    const refused = await post(body);
    expect([refused.status, (await refused.json()).error.details.issues[0].field]).toEqual([400, field]);
  }
});

test("two batches are stored at a time, and too many waiting are turned away", async () => {
  const intake = new Intake();
  const finishers = [];
  const runs = range(30).map(() => intake.run(10_000, () => new Promise((done) => finishers.push(done))));
  await expect(intake.run(1, async () => {})).rejects.toMatchObject({ code: "unavailable" });
  expect(finishers).toHaveLength(2);
  for (const [index, run] of runs.entries()) {
    finishers[index]();
    await run;
  }
  await intake.run(10_000, async () => {});
});
