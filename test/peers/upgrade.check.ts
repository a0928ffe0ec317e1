import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { createDatabase, query } from "../database";
import { openStream } from "../faults/open-stream";
import { startReceiver } from "../receiver";
import { ADMIN, startServer } from "../server";
import { startPgBouncer } from "./pgbouncer";
import { runReleased, startReleased } from "./released";

/** Long enough for each of a replica's jobs to try more than once. */
const JOB_ROUNDS_MS = 3_000;
const eventually = (look) => expect.poll(look, { timeout: 30_000 });

async function call({ url }, method, path, body?) {
  const headers = { Authorization: ADMIN.token, "Content-Type": "application/json" };
  const response = await fetch(url + path, { method, headers, body: JSON.stringify(body) });
  return { status: response.status, body: await response.json() };
}

async function must(...args: Parameters<typeof call>) {
  const { status, body } = await call(...args);
  expect(status, JSON.stringify(body)).toBeLessThan(300);
  return body;
}

const save = (replica, ...operations) => must(replica, "POST", "/api/changes", { operations });
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const turnOn = (flag) => ({ op: "set", flag, enabled: true });

function schedule(replica, ...operations) {
  return must(replica, "POST", "/api/changes", { operations, at: "2099-01-01T00:00:00Z" });
}

/** Whether a user has a flag, by each protocol that evaluates on the server. */
async function answers(replica, flag, userId = "7") {
  const get = (path) => must(replica, "GET", `${path}?userId=${userId}`);
  const ofrep = await must(replica, "POST", `/ofrep/v1/evaluate/flags/${flag}`, {
    context: { targetingKey: userId },
  });
  const { toggles } = await get("/api/frontend");
  return [
    (await get(`/api/feature-flags/status/${flag}`)).is_enabled,
    ofrep.value,
    toggles.some(({ name }) => name === flag),
  ];
}

test.each(["directly", "through PgBouncer"])(
  "a 0.1.0 replica that connects %s serves beside a new one",
  async (how) => {
    const direct = await createDatabase();
    const { DATABASE_URL } =
      how === "directly"
        ? { DATABASE_URL: direct }
        : await startPgBouncer(direct, { pool_mode: "transaction" });
    // Behind the pooler, 0.1.0 learns of a change only when its TTL passes.
    const ttl = how === "directly" ? "3600000" : "500";
    const env = { DATABASE_URL, FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true", FEATURE_FLAG_CACHE_TTL_MS: ttl };
    const receiver = await startReceiver();
    onTestFinished(receiver.stop);
    let old = await startReleased(env);
    await save(
      old,
      create("search", { default: true }),
      ...["checkout", "early", "late"].map((flag) => create(flag)),
    );
    await schedule(old, turnOn("early"));
    const { secret } = await must(old, "POST", "/api/webhooks", { name: "Hook", url: receiver.url });
    const definitions = await openStream(`${old.url}/api/sdk/snapshot/stream`, ADMIN.token);
    const evaluated = await openStream(`${old.url}/api/sdk/flags/stream`, ADMIN.token);

    // It answers while the new one migrates.
    const starting = startServer({ ...env, FLAGYARD_ENCRYPTION_KEY: "a1".repeat(32) });
    do expect(await answers(old, "search")).toEqual([true, true, true]);
    while (!(await Promise.race([starting, sleep(50)])));
    const next = await starting;
    onTestFinished(async () => void (await next.stop()));

    // It follows the new kinds of change.
    await must(next, "PUT", "/api/teams/discovery", { members: [ADMIN.email] });
    await save(next, create("limit", { type: "number", fallback: 10, default: true }));
    await save(
      next,
      { op: "value", flag: "limit", value: 20 },
      { op: "edit", flag: "search", definition: { owner: "discovery" } },
    );
    await save(next, {
      op: "rollout",
      flag: "checkout",
      stages: [50, 100].map((percent) => ({ percent, minSeconds: 3600 })),
    });
    await save(next, create("last", { default: true }), { op: "set", flag: "search", enabled: false });
    async function expectAgreement() {
      await eventually(() => answers(old, "search")).toEqual([false, false, false]);
      const users = Array.from({ length: 20 }, (_, user) => `user-${user}`);
      const rollout = (replica) => Promise.all(users.map((user) => answers(replica, "checkout", user)));
      const expected = await rollout(next);
      expect(new Set(expected.flat())).toEqual(new Set([true, false]));
      expect(await rollout(old)).toEqual(expected);
      const { features } = await must(old, "GET", "/api/client/features");
      const switches = Object.fromEntries(features.map(({ name, enabled }) => [name, enabled]));
      expect(switches).toMatchObject({ search: false, checkout: true, limit: true });
      for (const path of ["/api/sdk/snapshot", "/api/sdk/flags"])
        expect(JSON.stringify(await must(old, "GET", path))).toContain('"last"');
    }
    await expectAgreement();
    for (const { events } of [definitions, evaluated])
      await eventually(() => JSON.stringify(events)).toContain('"last"');

    // Left alone with due schedules and deliveries, it touches none, and it saves nothing when asked.
    await schedule(next, turnOn("late"), { op: "value", flag: "limit", value: 30 });
    const pending = () =>
      query(direct, "select id, attempts from webhook_deliveries where status = 'pending' order by id");
    await eventually(pending).toEqual([]);
    await next.stop();
    await query(direct, "update proposals set run_at = now()");
    await query(DATABASE_URL, "update flag_states set enabled = false where flag = 'last'");
    const requests = () => query(direct, "select status from proposals");
    await eventually(() => answers(old, "last")).toEqual([false, false, false]);
    expect((await call(old, "POST", "/api/changes", { operations: [turnOn("search")] })).status).toBe(503);
    await sleep(JOB_ROUNDS_MS);
    expect(await requests()).toEqual([{ status: "approved" }, { status: "approved" }]);
    expect(await pending()).toMatchObject([{ attempts: 0 }]);
    expect((await call(old, "GET", "/api/ready")).status).toBe(200);

    // It can start again on the migrated database, and the new one does what waited, once.
    await old.stop();
    old = await startReleased(env);
    await next.restart();
    await expectAgreement();
    await eventually(requests).toEqual([{ status: "saved" }, { status: "saved" }]);
    for (const flag of ["early", "late"])
      await eventually(() => answers(old, flag)).toEqual([true, true, true]);
    await eventually(pending).toEqual([]);
    expect(await query(direct, "select from revisions where proposal is not null")).toHaveLength(2);
    const ids = receiver.received.map(({ headers }) => headers["webhook-id"]);
    expect(ids.sort()).toEqual(
      (await query(direct, "select id from webhook_deliveries")).map(({ id }) => id).sort(),
    );
    for (const { body, headers } of receiver.received) new Webhook(secret).verify(body, headers);
  },
);

test("a backup from before the upgrade is the way back", async () => {
  const folder = mkdtempSync(join(tmpdir(), "flagyard-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "before.gz");
  const [before, after] = [
    { DATABASE_URL: await createDatabase() },
    { DATABASE_URL: await createDatabase() },
  ];
  await save(await startReleased(before), create("search"));
  expect(await runReleased(before, "backup", file).exited).toBe(0);
  await (await startServer(before)).stop();
  expect(await runReleased(after, "restore", file).exited).toBe(0);
  const back = await startReleased(after);
  await save(back, turnOn("search"));
  expect(await answers(back, "search")).toEqual([true, true, true]);
});
