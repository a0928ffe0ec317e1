import fc from "fast-check";
import { createBrowserClient, createClient, defineFlags, FlagsUnavailableError } from "flagyard-sdk";
import { afterEach, expect, onTestFinished, test, vi } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { createToken } from "@/lib/service/tokens/create-token";
import { serveApi } from "@/test/api";
import { query } from "@/test/database";
import { KEYS, registries, SEEDED } from "@/test/random-graphs";
import { openTestService } from "@/test/service";
import { defaultFlags } from "./default-flags";

afterEach(() => {
  vi.useRealTimers();
  vi.unstubAllGlobals();
});

const registry = defineFlags({
  flags: { search: {}, semantic: { default: true, requires: ["search"] }, retired: { default: true } },
});

function client(options) {
  const onError = vi.fn();
  const flags = createBrowserClient({ registry, onError, ...options });
  onTestFinished(flags.close);
  return { flags, onError };
}

async function setUp(limits = {}) {
  const { service, admin, databaseUrl } = await openTestService();
  const save = (...operations) => saveChanges(admin, { operations });
  const constraints = [{ contextName: "userId", operator: "IN", values: ["1"] }];
  await save(
    { op: "create", flag: "search", definition: { default: true } },
    { op: "create", flag: "semantic", definition: { default: true, requires: ["search"] } },
    {
      op: "rules",
      flag: "semantic",
      rules: [{ name: "default", constraints, variants: [{ name: "v", weight: 1000 }] }],
    },
  );
  const { url, streams } = await serveApi(service, limits);
  const { secret: token } = await createToken(admin, { name: "web", type: "frontend" });
  return { service, admin, databaseUrl, save, streams, server: { url, token, context: { userId: "1" } } };
}

const switchOff = { op: "set", flag: "search", enabled: false };

test("defaults are those that the engine gives", () => {
  const extras = fc.constantFrom(
    {},
    {},
    {},
    { hostedOnly: true },
    { kind: "entitlement" },
    { environment: "test" },
    { environment: "staging" },
  );
  fc.assert(
    fc.property(registries, fc.tuple(...KEYS.map(() => extras)), ({ flags }, extra) => {
      const entries = KEYS.map((key, index) => [key, { ...flags[key], ...extra[index] }]).reverse();
      const options = { registry: defineFlags({ flags: Object.fromEntries(entries) }), environment: "test" };
      const on = [...defaultFlags(options)].filter(([, enabled]) => enabled);
      expect(new Set(on.map(([key]) => key))).toEqual(
        new Set(KEYS.filter((key) => createClient(options).isEnabled(key))),
      );
    }),
    { ...SEEDED, numRuns: 100 },
  );
});

test("a client has the defaults, then the server's values, then each save, and a pinned view stays", async () => {
  const { server, save, streams } = await setUp();
  const { flags, onError } = client(server);
  expect(flags.explain("semantic").reasons).toEqual([
    "semantic: Off because search is off",
    "search: Off by default",
  ]);
  expect(flags.isEnabled("retired")).toBe(true);
  expect(() => flags.strict.isEnabled("search")).toThrow(FlagsUnavailableError);
  expect(await flags.ready()).toBe(true);
  expect(flags.strict.getVariant("semantic")).toEqual({ name: "v" });
  expect(flags.explain("retired").reasons).toEqual(["retired: Off because the server has no such flag"]);

  const [heard, pinned] = [vi.fn(), flags.pin()];
  flags.watch("search", () => {
    throw new Error("Broken");
  });
  flags.watch("search", heard);
  flags.watch("retired", heard);
  await save(switchOff);
  await expect
    .poll(() => heard.mock.calls)
    .toEqual([[{ key: "search", enabled: false, version: 2, source: "remote" }]]);
  expect(onError.mock.calls).toEqual([[new Error("Broken")]]);
  expect([pinned.isEnabled("search"), flags.isEnabled("search")]).toEqual([true, false]);
  expect(flags.describe()).toMatchObject({ environment: "development", loaded: true, flags: { length: 3 } });
  flags.close();
  await expect.poll(() => streams.size).toBe(0);
});

test("a new context drops the old answer at once, and counts arrive for both", async () => {
  const { server, streams, service, databaseUrl } = await setUp();
  const onImpression = vi.fn();
  const { flags } = client({ ...server, app: "shop", onImpression });
  await flags.ready();
  flags.getVariant("semantic");
  const second = flags.setContext({ userId: "2" });
  expect(flags.explain("semantic")).toMatchObject({ enabled: false, source: "default" });
  expect(await second).toBe(true);
  flags.isEnabled("semantic");
  await expect.poll(() => streams.size).toBe(1);
  expect(onImpression.mock.calls.flat()).toEqual([
    { key: "semantic", enabled: true, variant: { name: "v" }, context: { userId: "1" } },
    { key: "semantic", enabled: false, context: { userId: "2" } },
  ]);
  flags.close();
  const sql =
    "select app, variant, sum(on_count)::int as on, sum(off_count)::int as off from usage group by 1, 2 order by 2";
  await expect
    .poll(() => service.usage.flush().then(() => query(databaseUrl, sql)))
    .toEqual([
      { app: "shop", variant: "", on: 0, off: 1 },
      { app: "shop", variant: "v", on: 1, off: 0 },
    ]);
});

test("a client that gets no stream polls, and one that is refused says why", async () => {
  const { server, save } = await setUp({ maxStreams: 0 });
  const [{ flags }, refused] = [client({ ...server, pollMs: 20 }), client({ ...server, token: "wrong" })];
  expect(await Promise.all([flags.ready(), refused.flags.ready()])).toEqual([true, false]);
  expect(refused.onError.mock.calls).toMatchObject([[{ status: 401 }]]);
  expect(() => refused.flags.strict.isEnabled("search")).toThrow(refused.onError.mock.calls[0][0].message);
  await save(switchOff);
  await expect.poll(() => flags.isEnabled("search")).toBe(false);
});

test("polls slow down while they fail, and counts wait for the server and go when the page hides", async () => {
  vi.useFakeTimers();
  const page = Object.assign(new EventTarget(), { hidden: false });
  const [polls, reports] = [[], []];
  let status = 503;
  vi.stubGlobal("document", page);
  vi.stubGlobal("fetch", async (url, { body }) => {
    if (url.includes("/flags?")) polls.push(Date.now());
    if (body && status === 202) reports.push(JSON.parse(body).flags);
    return Response.json({}, { status });
  });
  const { flags } = client({ initial: { environment: "test", context: {}, revision: 1, flags: [] } });
  flags.isEnabled("retired");
  await vi.advanceTimersByTimeAsync(230_000);
  expect(polls.slice(1).map((at, index) => at - polls[index])).toEqual([20_000, 40_000, 80_000, 80_000]);
  flags.isEnabled("retired");
  status = 202;
  Object.assign(page, { hidden: true }).dispatchEvent(new Event("visibilitychange"));
  await vi.advanceTimersByTimeAsync(200_000);
  expect(reports).toEqual([[{ key: "retired", on: 0, off: 2 }]]);
  expect(polls).toHaveLength(5);
  flags.close();
  expect(vi.getTimerCount()).toBe(0);
});

test("events that failed wait for the next report, however many follow, and none is lost", async () => {
  vi.useFakeTimers();
  const send = vi.fn().mockRejectedValue(new TypeError("Failed to fetch"));
  const { flags } = client({ feed: { watch: () => () => {}, send }, context: { userId: "1" } });
  for (let value = 0; value < 200; value++) {
    flags.track("total", value);
    await vi.advanceTimersByTimeAsync(250);
  }
  expect(send).toHaveBeenCalledTimes(2);
  send.mockClear().mockResolvedValue(undefined);
  await vi.advanceTimersByTimeAsync(10_000);
  const values = send.mock.calls.flatMap(([{ outcomes }]) => outcomes.map(({ value }) => value));
  expect(values).toEqual([...Array(200).keys()]);
});

test("a backend token in a page and an undefined url are each warned of once", async () => {
  const { server, admin } = await setUp();
  const { secret } = await createToken(admin, { name: "app", type: "backend" });
  const log = vi.fn();
  const open = (options) => client({ ...server, onError: undefined, log, ...options }).flags.ready();
  await open({ token: secret });
  vi.stubGlobal("document", new EventTarget());
  await open({});
  expect(log).not.toHaveBeenCalled();
  for (const options of [{ token: secret }, { token: secret }]) await open(options);
  for (const options of [{ url: undefined }, { url: undefined }]) void open(options);
  expect(log.mock.calls).toEqual([
    [expect.stringContaining("can read this page's backend token")],
    [expect.stringContaining("url is undefined")],
  ]);
});
