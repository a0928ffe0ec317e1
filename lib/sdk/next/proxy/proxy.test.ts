import { createClient, defineFlags } from "flagyard-sdk";
import { testClient } from "flagyard-sdk/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { createToken } from "@/lib/service/tokens/create-token";
import { serveApi } from "@/test/api";
import { openTestService } from "@/test/service";
import { eventParser } from "../../event-parser";
import { proxyRoute } from "./route";

const own = { userId: "7", workspace: "acme" };
const as = (context) => `?${new URLSearchParams({ context: JSON.stringify(context) })}`;

function proxy(client, options = {}) {
  const { GET, POST } = proxyRoute(client, async () => own, options);
  const base = "http://localhost/any/base/api/sdk/";
  const get = (path, init = {}) => GET(new Request(base + path, init));
  const post = (body) => POST(new Request(`${base}usage`, { method: "POST", body }));
  async function open() {
    const connection = new AbortController();
    onTestFinished(() => connection.abort());
    const { body } = await get("flags/stream", { signal: connection.signal });
    const events = [];
    const write = eventParser((name, data) => events.push({ name, ...JSON.parse(data) }));
    const ended = body.pipeThrough(new TextDecoderStream()).pipeTo(new WritableStream({ write }));
    return { events, ended, close: () => connection.abort() };
  }
  return { get, post, open };
}

test("the app decides the context, and a stream brings what each save changed for it", async () => {
  const { service, admin } = await openTestService();
  const save = (...operations) => saveChanges(admin, { operations });
  const only = (flag, contextName, value) => [
    { op: "create", flag, definition: { default: true } },
    {
      op: "rules",
      flag,
      rules: [{ name: "default", constraints: [{ contextName, operator: "IN", values: [value] }] }],
    },
  ];
  await save(...only("mine", "userId", "7"), ...only("paid", "plan", "pro"));
  const { secret } = await createToken(admin, { name: "app", type: "backend" });
  const client = createClient({ url: (await serveApi(service)).url, token: secret });
  onTestFinished(() => client.close());
  const enabled = async (response) => (await response.json()).flags.map((flag) => flag.enabled);

  const { get, open } = proxy(client);
  expect(await enabled(await get(`flags${as({ ...own, plan: "pro" })}`))).toEqual([true, false]);
  const trusting = proxy(client, { allow: ({ plan }, app) => (plan ? { ...app, plan } : undefined) });
  expect(await enabled(await trusting.get(`flags${as({ plan: "pro" })}`))).toEqual([true, true]);
  expect((await trusting.get("flags")).status).toBe(403);

  const { events } = await open();
  await expect.poll(() => events).toHaveLength(1);
  await save({ op: "set", flag: "mine", enabled: false }, { op: "delete", flag: "paid" });
  await expect
    .poll(() => events)
    .toMatchObject([
      { name: "flags", context: own, flags: { length: 2 } },
      { name: "change", flags: [{ key: "mine", enabled: false }], removed: ["paid"] },
    ]);
});

test("each refusal has its status and cause", async () => {
  const { get, post } = proxy(testClient({ a: true }));
  const report = (usage) => post(JSON.stringify({ flags: [{ key: "a", on: 1, off: 0, ...usage }] }));
  for (const [pending, status, cause] of [
    [get(`flags${as({ userId: "8" })}`), 403, "that userId"],
    [get(`flags/stream${as({ workspace: "other" })}`), 403, "that workspace"],
    [get("flags?environment=production"), 403, "another environment"],
    [get("flags?context={"), 400, "JSON object"],
    [get(`flags${as({ workspace: ["acme"] })}`), 400, "must be a string"],
    [get(`flags${as({ note: "x".repeat(9000) })}`), 413, "longer than"],
    [get("snapshot"), 404, "no such route"],
    [get("usage"), 404, "no such route"],
    [post(undefined), 400, "A report is"],
    [report({ on: -1 }), 400, "A report is"],
    [report({ off: 1e15 }), 400, "A report is"],
    [report({ variants: [null] }), 400, "A report is"],
    [post(" ".repeat(300_000)), 413, "at most"],
  ]) {
    const response = await pending;
    expect([response.status, (await response.json()).error.message]).toEqual([
      status,
      expect.stringContaining(cause),
    ]);
  }
});

test("a browser's counts of known flags join the client's report", async () => {
  const report = vi.fn(async () => {});
  const registry = defineFlags({ flags: { a: {} } });
  const client = createClient({ registry, provider: { start() {}, report } });
  const usage = { key: "a", on: 2, off: 1, variants: [{ name: "red", count: 2 }] };
  const response = await proxy(client).post(JSON.stringify({ flags: [usage, { ...usage, key: "made-up" }] }));
  await client.close();
  expect([response.status, report.mock.calls]).toEqual([202, [[[usage]]]]);
});

test("until flags are loaded a poll gets 503 and a stream waits", async () => {
  const start = vi.fn();
  const client = createClient({ provider: { start } });
  const { get, open } = proxy(client);
  const { events } = await open();
  expect((await get("flags")).status).toBe(503);
  start.mock.lastCall[0].publish({ revision: 3, get() {}, all: () => [] });
  await expect.poll(() => events).toMatchObject([{ name: "flags", revision: 3 }]);
});

test("a stream frees its place when it is closed, left unread or old", async () => {
  const client = testClient({ a: true });
  const { get, open } = proxy(client, { maxStreams: 1 });
  const first = await open();
  expect((await get("flags/stream")).status).toBe(503);
  first.close();
  await first.ended;
  await (await get("flags/stream")).body.cancel();

  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  expect((await get("flags/stream")).status).toBe(200);
  for (let save = 0; save < 100; save++) {
    client.set("a", save % 2 === 0);
    await vi.advanceTimersByTimeAsync(0);
  }
  const last = await open();
  expect((await get("flags/stream")).status).toBe(503);
  await vi.advanceTimersByTimeAsync(600_000);
  await last.ended;
  expect(vi.getTimerCount()).toBe(0);
});
