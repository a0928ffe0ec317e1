import { assertFeatureEnabled, createClient, defineFlags, plan, registrySnapshot } from "flagyard-sdk";
import { createFlagyardAdapter } from "flagyard-sdk/flags-sdk";
import { testClient } from "flagyard-sdk/testing";
import { afterEach, expect, test, vi } from "vitest";
import { toWire } from "@/lib/engine/model/wire";
import { proxyRoute } from "../next/proxy/route";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const registry = defineFlags({
  flags: {
    checkout: { default: false },
    express: { default: true, requires: ["checkout"] },
    billing: { default: false, serverOnly: true },
    invoices: { default: true, requires: ["billing"] },
  },
});
const rollout = (flag, percents, more = {}) => ({
  op: "rollout",
  flag,
  stages: percents.map((percent) => ({ percent, minSeconds: 0 })),
  metrics: [{ metric: "error" }],
  ...more,
});

/** A server that answers events with `status`. */
async function setUp(operations = [rollout("checkout", [50, 100])], options = {}) {
  let snapshot = registrySnapshot(registry);
  const server = { status: 202, tried: [], stored: [], cursor: 0 };
  vi.stubGlobal("fetch", async (url, { body }) => {
    if (url.includes("/stream")) return new Promise(() => {});
    if (!url.includes("/events"))
      return Response.json({ snapshot: toWire(snapshot), cursor: `${server.cursor}`, serverEnvVars: [] });
    server.tried.push(JSON.parse(body));
    if (!server.status) throw new TypeError("fetch failed");
    if (server.status === 202) server.stored.push(JSON.parse(body));
    return Response.json({}, { status: server.status });
  });
  const log = vi.fn();
  const flags = createClient({ url: "http://127.0.0.1", mode: "serverless", log, ...options });
  async function save(...batch) {
    for (const operation of batch)
      snapshot = { ...plan(snapshot, [operation]).next, revision: ++server.cursor };
    await flags.refresh();
  }
  await save(...operations);
  async function sent(list) {
    await flags.flush();
    return server.stored.splice(0).flatMap((batch) => batch[list]);
  }
  return { flags, server, save, sent, log };
}

test("each kind of single check is an exposure, once, and reading all flags is none", async () => {
  const { flags, sent } = await setUp();
  const user = (userId) => ({ userId, email: "private@example.test" });
  flags.answer(user("all"));
  flags.describe(user("all"));
  flags.explain("checkout", user("all"));
  flags.isEnabled("invoices", user("other flag"));
  for (const _twice of [1, 2]) {
    flags.isEnabled("checkout", user("0"));
    flags.getVariant("checkout", user("1"));
    flags.getValue("checkout", user("2"));
    flags.strict.isEnabled("express", user("3"));
    const view = await flags.forContext(user("4"));
    view.answer();
    view.isEnabled("checkout");
    await createFlagyardAdapter(flags)
      .isEnabled()
      .decide({ key: "checkout", entities: user("5"), headers: {} });
    expect(() => assertFeatureEnabled(flags.pin(user("6")), ["checkout", "invoices"])).toThrow();
  }
  expect(await sent("exposures")).toEqual([..."0123456"].map((unit) => ({ flag: "checkout", unit })));
});

test("a later stage adds only its new units, and the next rollout starts afresh", async () => {
  const { flags, sent, save } = await setUp([rollout("checkout", [10, 50, 100])]);
  async function checkAll() {
    for (let userId = 0; userId < 200; userId++) flags.isEnabled("checkout", { userId });
    return (await sent("exposures")).length;
  }
  const first = await checkAll();
  expect(first).toBeGreaterThan(20);
  await save({ op: "advance", flag: "checkout", percent: 50 });
  expect(await checkAll()).toBe(200 - first);
  await save({ op: "end-study", flag: "checkout" }, rollout("checkout", [50, 100]));
  expect(await checkAll()).toBe(200);
});

test("an outcome goes once to each field that counts units, and a bad one costs no other", async () => {
  const { flags, sent, save, log } = await setUp([]);
  flags.track("error", { sessionId: "s" });
  expect(await sent("outcomes")).toEqual([{ metric: "error", unit: "s", field: "sessionId" }]);
  await save(
    rollout("checkout", [50], { stickiness: "default" }),
    { op: "set", flag: "express", enabled: false },
    rollout("express", [50]),
    rollout("billing", [50], { stickiness: "workspace" }),
  );
  log.mockClear();
  const user = { userId: "7", workspace: "7" };
  for (const bad of [
    ["error", user, Number.NaN],
    ["", user],
    ["\0", user],
    ["error", { userId: "x".repeat(1001) }],
    ["error"],
  ])
    flags.track(...bad);
  flags.track("total", user, 0);
  expect(await sent("outcomes")).toEqual([
    { metric: "total", unit: "7", field: "userId", value: 0 },
    { metric: "total", unit: "7", field: "workspace", value: 0 },
  ]);
  expect(log.mock.calls[0]).toEqual([
    "Flagyard: An outcome was dropped. The value of 'error' is not a finite number.",
  ]);
});

test("a batch that fails comes again unchanged, ever later, and before what followed it", async () => {
  vi.useFakeTimers();
  const { flags, server } = await setUp(undefined, { mode: "stream" });
  flags.isEnabled("checkout", { userId: "7" });
  for (const [status, waitMs] of [
    [503, 1_000],
    [429, 2_000],
    [0, 4_000],
  ]) {
    server.status = status;
    await vi.advanceTimersByTimeAsync(waitMs);
    flags.track("error", { userId: "7" });
  }
  const [first] = server.tried;
  expect(server.tried).toEqual([first, first, first]);
  server.status = 202;
  await flags.close();
  expect(server.stored).toEqual([first, expect.objectContaining({ exposures: [] })]);
  expect(server.stored.map(({ outcomes }) => outcomes.length)).toEqual([0, 3]);
  expect(vi.getTimerCount()).toBe(0);
});

test("an exposure that was refused or found no room is sent after the next check", async () => {
  const { flags, server, sent, log } = await setUp();
  server.status = 404;
  flags.isEnabled("checkout", { userId: "refused" });
  await flags.flush();
  expect(log).not.toHaveBeenCalled();
  server.status = 202;
  for (let count = 0; count < 100_001; count++) flags.track("error", { userId: "7" });
  flags.isEnabled("checkout", { userId: "no room" });
  expect(await sent("outcomes")).toHaveLength(100_000);
  for (const userId of ["refused", "no room"]) flags.isEnabled("checkout", { userId });
  expect(await sent("exposures")).toHaveLength(2);
});

test("the proxy passes a browser's events on as such, for the app's own visitor", async () => {
  const { flags, server } = await setUp([rollout("checkout", [50]), rollout("billing", [50])]);
  const { POST } = proxyRoute(flags, async () => ({ userId: "7" }));
  const post = async (body) =>
    (
      await POST(
        new Request("http://localhost/api/sdk/events", { method: "POST", body: JSON.stringify(body) }),
      )
    ).status;
  const events = {
    batch: "one",
    fromBrowser: false,
    exposures: [{ flag: "checkout", unit: "8", variant: "made up" }, { flag: "billing", unit: "7" }, null],
    outcomes: [
      { metric: "error", unit: "8" },
      { metric: "error", field: "workspace" },
      { metric: "error", value: null },
    ],
  };
  expect(JSON.stringify(flags.answer({ userId: "7" }))).not.toContain("billing");
  server.status = 503;
  expect(await post(events)).toBe(503);
  server.status = 202;
  expect(await post(events)).toBe(202);
  expect(server.stored).toEqual([
    {
      batch: "browser-one",
      fromBrowser: true,
      exposures: [{ flag: "checkout", unit: "7" }],
      outcomes: [{ metric: "error", unit: "7", field: "userId" }],
    },
  ]);
  expect([await post({}), await post({ batch: "two", outcomes: Array(201).fill({}) })]).toEqual([400, 413]);
});

test("a test client shows what was tracked", () => {
  const flags = testClient();
  flags.track("total", { userId: "7" }, 3);
  expect(flags.tracked).toEqual([{ metric: "total", context: { userId: "7" }, value: 3 }]);
});
