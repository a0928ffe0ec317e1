import { beforeAll, expect, onTestFinished, test } from "vitest";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { stateOf } from "@/lib/engine/model/snapshot";
import { serveApi } from "@/test/api";
import { query } from "@/test/database";
import { openTestService, userActor } from "@/test/service";
import { addUser } from "@/test/users";
import { saveChanges } from "../changes/save-changes";
import { receiveEvents } from "../events/receive-events";
import { planPruning } from "../history/prune-history";
import { approveRequest } from "../requests/decide";
import { readRequest } from "../requests/read-request";
import { saveRequest } from "../requests/save-request";
import { revertRevision } from "../revert/revert-revision";
import { readLooks, recordLook } from "../studies/looks";
import { ROLLOUT } from "../studies/notice-edits";
import { findStudy } from "../studies/rows";
import { watchStudies } from "../studies/watch-studies";
import { createToken } from "../tokens/create-token";
import { createWebhook } from "../webhooks/manage-webhooks";
import { lookAtRollout } from "./look-at-rollout";
import { readRollout } from "./read-rollouts";
import { startRollout } from "./start-rollout";
import { advanceRollout, cancelRollout, pauseRollout, resumeRollout, rollBackRollout } from "./steer";

const stages = [10, 25, 50, 100].map((percent) => ({ percent, minSeconds: 3600 }));
const errors = [{ metric: "errors" }];
let one, other, admin;
let made = 0;

beforeAll(async () => {
  one = await openTestService({ FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true" });
  other = await openTestService({ DATABASE_URL: one.databaseUrl });
  admin = one.admin;
  // Nothing is sent, because no job for that runs.
  await createWebhook(admin, { name: "All", url: "http://127.0.0.1:9/" });
});

const save = (...operations) => saveChanges(admin, { operations });
const sql = (statement) => query(one.databaseUrl, statement);

async function start(plan = {}, definition = {}) {
  const flag = `flag-${++made}`;
  await save({ op: "create", flag, definition });
  const { id, revision } = await startRollout(admin, { flag, stages, ...plan });
  const read = () => readRollout(admin, id);
  const row = () => findStudy(one.service.db, "rollout", id);
  return {
    ...{ flag, id, revision, read, row },
    state: () => stateOf(one.service.cache.get(), flag, plan.environment),
    steps: async () => (await read()).steps.map(({ type }) => type),
    age: (time) =>
      sql(`update studies set stage_started_at = stage_started_at - interval '${time}',
        paused_at = paused_at - interval '${time}' where id = ${id}`),
    async look() {
      await lookAtRollout(one.as(ROLLOUT), await row());
      return read();
    },
    /** `fails` says whether a user has an outcome, and `sent` whether their events arrive. */
    visit({ fails = (_on) => false, sent = (_on) => true, metric = "errors", fromBrowser = false } = {}) {
      const users = Array.from({ length: 2000 }, (_, index) => `${flag}-${index}`);
      const isOn = (userId) => evaluatorOf(one.service.cache.get()).isEnabled(flag, { userId });
      const heard = users.filter((unit) => sent(isOn(unit)));
      return receiveEvents(admin, {
        batch: crypto.randomUUID(),
        fromBrowser,
        exposures: heard.map((unit) => ({ flag, unit })),
        outcomes: heard.filter((unit) => fails(isOn(unit))).map((unit) => ({ metric, unit })),
      });
    },
  };
}

test("replicas that look together after hours take one step, once, and webhooks hear of each", async () => {
  const ramp = await start();
  expect(await ramp.look()).toMatchObject({ status: "running", percent: 10 });
  await ramp.age("9 hours");
  const row = await ramp.row();
  await Promise.all([one, other, one, other].map(({ as }) => lookAtRollout(as(ROLLOUT), row)));
  expect(await ramp.look()).toMatchObject({ percent: 25 });
  await advanceRollout(admin, ramp.id, { from: 25 });
  await expect(advanceRollout(admin, ramp.id, { from: 25 })).rejects.toThrow("is at 50%, not 25%");
  await ramp.age("1 hour");
  expect(await ramp.look()).toMatchObject({ status: "completed", percent: 100, stageEndsAt: null });
  expect(ramp.state().study).toBeUndefined();
  expect(evaluatorOf(one.service.cache.get()).isEnabled(ramp.flag, {})).toBe(true);
  const queued = await sql(`select message from webhook_deliveries where event like 'rollout.%'
    and message #>> '{data,rollout,id}' = '${ramp.id}' order by position`);
  expect(queued.map(({ message }) => [message.type, message.data.summary.split(". ")[1]])).toEqual([
    ["rollout.started", "Started at 10%."],
    ["rollout.advanced", "Advanced from 10% to 25%: the stage has had its time."],
    ["rollout.advanced", "Advanced from 25% to 50% by hand."],
    ["rollout.completed", "Completed at 100%: the stage has had its time."],
  ]);
});

test("a hold says why, is told once for each cause, and passes by itself", async () => {
  const rollout = await start({
    stages: stages.map((stage) => ({ ...stage, minUnits: 1000 })),
    metrics: [{ metric: "purchase", worse: "lower" }],
  });
  const sentence = async () => (await rollout.look()).sentence;
  await rollout.age("1 hour");
  expect(await sentence()).toMatch(/^Held at 10%: no user has been exposed yet/);
  await rollout.look();
  await rollout.visit({ fromBrowser: true });
  expect(await sentence()).toContain("only browsers have sent events");
  await rollout.visit({ sent: (on) => on });
  expect(await sentence()).toContain("far more users were reported with the flag");
  await rollout.visit();
  await rollout.look();
  await rollout.age("1 hour");
  expect(await sentence()).toContain("No event named 'purchase' has been received");
  await rollout.visit({ metric: "purchase", fails: () => true, fromBrowser: true });
  expect(await sentence()).toContain("Only browsers have sent 'purchase'");
  await rollout.visit({ metric: "purchase", fails: () => true });
  expect(await sentence()).toMatch(/^At 10%: no harm found among \d+ users\..* needs 1,000 in each arm/);
  expect(await rollout.steps()).toEqual(["started", ...Array(5).fill("held"), "resumed"]);
});

test("a stage that passed with nobody exposed gets its time again", async () => {
  const rollout = await start({ metrics: errors });
  await rollout.age("1 hour");
  expect(await rollout.look()).toMatchObject({ status: "held" });
  await rollout.visit();
  await rollout.look();
  expect(await rollout.look()).toMatchObject({ status: "running", percent: 10 });
  await rollout.age("1 hour");
  expect(await rollout.look()).toMatchObject({ percent: 25 });
});

test("history is not pruned past the start of a rollout that still runs", async () => {
  const own = await openTestService();
  const operations = [{ op: "create", flag: "slow" }];
  await saveChanges(own.admin, { operations });
  const { id, revision } = await startRollout(own.admin, { flag: "slow", stages });
  await advanceRollout(own.admin, id);
  expect(await planPruning(own.admin, new Date())).toMatchObject({
    keptFrom: revision,
    heldByWebhook: false,
  });
  await cancelRollout(own.admin, id);
  expect((await planPruning(own.admin, new Date())).keptFrom).toBeGreaterThan(revision);
});

test("time does not move a flag that its requirement keeps off", async () => {
  await save({ op: "create", flag: "parent" });
  const ramp = await start({}, { requires: ["parent"] });
  await save({ op: "put", flag: "parent", state: { enabled: false } });
  await ramp.age("1 hour");
  expect(await ramp.look()).toMatchObject({
    status: "held",
    sentence: expect.stringContaining("reaches nobody"),
  });
});

test("paused time does not count, and harm still rolls a paused rollout back", async () => {
  const rollout = await start({ metrics: errors });
  await rollout.visit();
  await pauseRollout(admin, rollout.id);
  await rollout.age("2 hours");
  expect(await rollout.look()).toMatchObject({ status: "paused", percent: 10 });
  await resumeRollout(admin, rollout.id);
  expect(await rollout.look()).toMatchObject({ status: "running", percent: 10 });
  await pauseRollout(admin, rollout.id);
  await rollout.visit({ fails: (on) => on });
  const { sentence, retryGroupId, looks } = await rollout.look();
  expect(sentence).toBe("Rolled back at 10%: errors rose from 0% to 100% of users");
  expect(looks.map(({ differences }) => differences[0].difference)).toEqual([0, 1]);
  expect(rollout.state()).toMatchObject({ enabled: false, rules: [] });
  await expect(resumeRollout(admin, rollout.id)).rejects.toThrow("has ended: it was rolled back");
  await startRollout(admin, { flag: rollout.flag, stages, groupId: retryGroupId });
  expect(rollout.state().rules[0].parameters.groupId).toBe(`${rollout.flag}-retry-${rollout.id}`);
});

test("someone else's edit pauses it, and it resumes only with its rule and its switch", async () => {
  const { id, flag, read, state } = await start();
  const { rules } = state();
  await save({ op: "rules", flag, rules: [] }, { op: "set", flag, enabled: false });
  expect((await read()).sentence).toMatch(/^Paused at 10%: admin@example.test changed the flag's/);
  await expect(resumeRollout(admin, id)).rejects.toThrow("its rule for 10% was changed or removed");
  await save({ op: "rules", flag, rules });
  await expect(resumeRollout(admin, id)).rejects.toThrow("is switched off");
  await save({ op: "set", flag, enabled: true });
  await resumeRollout(admin, id);
  expect(await advanceRollout(admin, id)).toMatchObject({ status: "running", percent: 25 });
});

test("SQL typed by hand stops a step that is due, and the job notices it without one", async () => {
  const [due, idle, deleted] = [await start(), await start(), await start()];
  const edit = ({ flag }) =>
    sql(`update flag_states set rules = rules || '[{"name":"default"}]' where flag = '${flag}'`);
  await due.age("1 hour");
  await edit(due);
  expect(await due.look()).toMatchObject({ status: "paused", percent: 10 });
  await edit(idle);
  await sql(`delete from flags where key = '${deleted.flag}'`);
  await other.service.cache.sync();
  const job = watchStudies(other.service);
  onTestFinished(() => job.close());
  await expect
    .poll(() => Promise.all([idle.steps(), deleted.steps()]))
    .toEqual([
      ["started", "paused"],
      ["started", "cancelled"],
    ]);
});

test.each([
  ["cancelling", ({ id }) => cancelRollout(admin, id), "admin@example.test ended it"],
  ["a revert of its start", ({ revision }) => revertRevision(admin, revision, {}), "reverted revision"],
  ["archiving", ({ flag }) => save({ op: "edit", flag, definition: { archived: true } }), "archived"],
  [
    "deleting",
    ({ flag }) => save({ op: "edit", flag, definition: { archived: true } }, { op: "delete", flag }),
    "its flag was",
  ],
])("%s ends it", async (_name, end, why) => {
  const rollout = await start();
  await end(rollout);
  expect(await rollout.read()).toMatchObject({ status: "cancelled", sentence: expect.stringContaining(why) });
});

test("where it is protected, leaving the plan waits and going back does not", async () => {
  const reviewer = (await addUser(admin, "reviewer", "editor")).context;
  await save({ op: "define-environment", name: "live", definition: {} });
  const { id, read } = await start({ environment: "live" });
  await save({ op: "define-environment", name: "live", definition: { protected: true } });
  const editor = one.as(userActor("editor"));
  await expect(cancelRollout(editor, id)).rejects.toMatchObject({ code: "deferred" });
  const request = (await advanceRollout(editor, id).catch((error) => error)).details.id;
  await approveRequest(reviewer, request, { digest: (await readRequest(reviewer, request)).preview.digest });
  await saveRequest(editor, request);
  await pauseRollout(editor, id);
  await resumeRollout(editor, id);
  await rollBackRollout(editor, id, { comment: "Slow" });
  expect((await read()).sentence).toBe("Rolled back at 25%: editor@example.test asked for it. “Slow”");
});

test("an alarm rolls back with a backend token of that environment, only while firing, and once", async () => {
  const { url } = await serveApi(one.service);
  const { id, read } = await start();
  const { alarmPath } = await read();
  const token = async (environment) =>
    (await createToken(admin, { name: `monitor-${environment}`, type: "backend", environment })).secret;
  const [here, elsewhere] = [await token("development"), await token("production")];
  const post = async (secret, body, query = "") => {
    const headers = { Authorization: `Bearer ${secret}` };
    return (
      await fetch(url + alarmPath + query, { method: "POST", headers, body: JSON.stringify(body) })
    ).json();
  };
  const alert = (status, alertname) => ({
    status,
    labels: { alertname },
    annotations: { summary: "p99\0 is\nhigh" },
  });
  const firing = {
    version: "4",
    status: "firing",
    alerts: [alert("resolved", "Old"), alert("firing", "Slow")],
  };
  expect(await post(here, { status: "resolved", alerts: [alert("resolved", "Slow")] })).toEqual({
    rolledBack: null,
  });
  expect(await post(elsewhere, firing)).toEqual({ rolledBack: null });
  expect(JSON.stringify(await post(elsewhere, firing, "?environment=development"))).toContain(
    "This token is for",
  );
  const answers = await Promise.all([post(here, firing), post(here, firing)]);
  expect(answers.flatMap(({ rolledBack }) => rolledBack ?? [])).toEqual([id]);
  const { sentence, flag } = await read();
  expect(sentence).toBe("Rolled back at 10%: an alarm from monitor-development fired. “Slow: p99 is high”");
  const retry = await startRollout(admin, { flag, stages });
  expect(await post(here, undefined)).toEqual({ rolledBack: retry.id });
});

test("a full chart keeps its first point and its last", async () => {
  const { id } = await start();
  await sql(`insert into study_looks (study, at, seen)
    select ${id}, now() - (300 - n) * interval '1 minute', json_build_object('percent', n) from generate_series(1, 200) n`);
  await recordLook(one.service.db, id, { percent: 201, units: {}, differences: [] });
  const looks = await readLooks(one.service.db, id);
  expect([looks.length, looks[0].percent, looks.at(-1).percent]).toEqual([200, 1, 201]);
});
