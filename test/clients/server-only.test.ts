import { assertFeatureEnabled, createClient, defineFlags } from "flagyard-sdk";
import { testClient } from "flagyard-sdk/testing";
import { expect, onTestFinished, test } from "vitest";
import { plan } from "@/lib/engine/plan/plan";
import { registryOperations, registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { describeEffect } from "@/lib/engine/words/describe-effect";
import { proxyRoute } from "@/lib/sdk/next/proxy/route";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";

const FLAGS = {
  merger: { default: true, serverOnly: true },
  banner: { default: true, requires: ["merger"] },
  elsewhere: { default: true, environment: "staging" },
};
const mark = (flag, serverOnly) => ({ op: "edit", flag, definition: { serverOnly } });

async function setUp() {
  const api = await openApi();
  const save = async (...operations) => (await api.call("POST", "/api/changes", { operations })).body;
  await save(...Object.entries(FLAGS).map(([flag, definition]) => ({ op: "create", flag, definition })));
  const token = async (type) => (await api.call("POST", "/api/tokens", { name: type, type })).body.secret;
  const isMarked = async (flag) => (await api.call("GET", `/api/feature-flags/${flag}`)).body.serverOnly;
  return { ...api, save, isMarked, frontend: await token("frontend"), backend: await token("backend") };
}

async function firstEvent({ body }) {
  let text = "";
  for await (const chunk of body.pipeThrough(new TextDecoderStream())) {
    text += chunk;
    if (/data: .*\n/.test(text)) break;
  }
  return JSON.parse(/data: (.*)/.exec(text)[1]);
}

test("no route tells a browser of a server-only flag, an owner or an expiry date, and a dependent still follows", async () => {
  const { url, call, save, frontend, backend } = await setUp();
  await call("PUT", "/api/teams/lawyers", {});
  const owned = await save({
    op: "edit",
    flag: "banner",
    definition: { owner: "lawyers", expiresAt: "2099-01-31" },
  });
  expect(JSON.stringify(owned.changes)).toMatch(/lawyers.*2099-01-31|2099-01-31.*lawyers/);
  const client = createClient({ url, token: backend });
  onTestFinished(() => client.close());
  const proxy = (path) => proxyRoute(client, async () => ({})).GET(new Request(url + path));
  const ask = (method, path, token = frontend) =>
    call(method, path, method === "POST" ? {} : undefined, token);

  for (const enabled of [true, false]) {
    await save({ op: "put", flag: "merger", state: { enabled } });
    await client.refresh();
    const ours = [
      (await ask("GET", "/api/sdk/flags")).body,
      await firstEvent(await fetch(`${url}/api/sdk/flags/stream`, { headers: { Authorization: frontend } })),
      await (await proxy("/api/sdk/flags")).json(),
      await firstEvent(await proxy("/api/sdk/flags/stream")),
      client.pin().answer(),
    ];
    for (const { flags } of ours) expect(flags).toEqual([{ key: "banner", enabled, version: 1 }]);
    for (const method of ["GET", "POST"])
      expect((await ask(method, "/api/frontend")).body.toggles.map(({ name }) => name)).toEqual(
        enabled ? ["banner"] : [],
      );
    const { body } = await ask("POST", "/ofrep/v1/evaluate/flags");
    expect(body.flags).toMatchObject([
      { key: "banner", value: enabled },
      { key: "elsewhere", value: false },
    ]);
    const others = await Promise.all([
      ask("GET", "/api/frontend"),
      ask("GET", "/api/frontend/features/banner"),
      ask("POST", "/ofrep/v1/evaluate/flags/banner"),
      ask("GET", "/api/feature-flags/status/banner"),
    ]);
    expect(others.map(({ status }) => status)).toEqual([200, 200, 200, 200]);
    expect(JSON.stringify([ours, body, others])).not.toMatch(/merger|lawyers|2099-01-31/);
    expect((await ask("POST", "/ofrep/v1/evaluate/flags/merger")).status).toBe(404);
    expect((await ask("GET", "/api/feature-flags/status/merger")).body.is_enabled).toBe(false);

    expect((await ask("GET", "/api/feature-flags/status/merger", backend)).body.is_enabled).toBe(enabled);
    expect((await ask("POST", "/ofrep/v1/evaluate/flags/merger", backend)).body.value).toBe(enabled);
    expect((await ask("POST", "/ofrep/v1/evaluate/flags", backend)).body.flags).toHaveLength(3);
    expect(client.isEnabled("merger")).toBe(enabled);
    expect(client.describe().flags).toHaveLength(3);
  }
  expect(() => assertFeatureEnabled(client.pin(), "merger")).toThrow(
    expect.objectContaining({ refusal: expect.objectContaining({ flag: "" }) }),
  );
  expect(() => assertFeatureEnabled(client, "merger")).toThrow("This feature is currently disabled");
});

test("the registry's mark holds before flags are loaded, and with another provider", () => {
  const registry = defineFlags({ flags: FLAGS });
  for (const client of [createClient({ registry }), testClient({ merger: true }, { registry })])
    expect(client.pin().answer().flags).toMatchObject([
      { key: "banner" },
      { key: "elsewhere", enabled: false },
    ]);
});

test("marking is an effect on that flag alone, unless it is off for everyone", () => {
  const snapshot = registrySnapshot(defineFlags({ flags: { ...FLAGS, off: {} } }));
  const effects = (...operations) => plan(snapshot, operations).effects.map((each) => describeEffect(each));
  expect(effects(mark("banner", true))).toEqual(["banner: browsers lose it (servers get the same answers)"]);
  expect(effects(mark("merger", false))).toEqual(["merger: browsers get it (servers get the same answers)"]);
  expect(effects(mark("off", true))).toEqual([]);
  expect(effects(mark("banner", true), { op: "set", flag: "banner", enabled: false })).toEqual([
    "banner: everyone → nobody (browsers lose it)",
  ]);
  const unmarked = registryOperations(defineFlags({ flags: { merger: { default: true } } }), snapshot);
  expect(effects(...unmarked)).toEqual(effects(mark("merger", false)));
});

test("the mark is stored, reverted, exported and imported, and needs approval", async () => {
  const { call, save, isMarked, databaseUrl } = await setUp();
  const exported = (await call("GET", "/api/export")).body;
  const marks = async () => [await isMarked("merger"), await isMarked("banner")];
  const { revision } = await save(mark("merger", false), mark("banner", true));
  expect(await query(databaseUrl, "select key from flags where server_only")).toEqual([{ key: "banner" }]);
  await call("POST", `/api/revisions/${revision}/revert`, {});
  expect(await marks()).toEqual([true, false]);

  await save(mark("merger", false), mark("banner", true));
  await call("POST", "/api/import", exported);
  expect(await marks()).toEqual([true, false]);
  const { body } = await call("POST", "/api/import", { flags: { merger: { default: true } } });
  expect(body.warnings).toEqual(["'merger' loses what the file leaves out: serverOnly."]);

  await query(databaseUrl, "update flags set server_only = true where key = 'banner'");
  await expect.poll(marks).toEqual([false, true]);

  await save({ op: "define-environment", name: "production", definition: { protected: true } });
  const preview = await call("POST", "/api/changes/preview", { operations: [mark("merger", true)] });
  expect(preview.body.needsApproval).toEqual(["production"]);
});
