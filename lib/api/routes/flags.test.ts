import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";

const FLAGS = "/api/feature-flags";

async function withFlags(flags: object[], env = {}) {
  const api = await openApi(env);
  for (const flag of flags) expect((await api.call("POST", FLAGS, flag)).status).toBe(201);
  const isOn = async (name: string, search = "", token?: string) =>
    (await api.call("GET", `${FLAGS}/status/${encodeURIComponent(name)}${search}`, undefined, token)).body
      .is_enabled;
  return { ...api, isOn };
}

const SEARCH = [
  { name: "search", is_enabled: true },
  { name: "filters", is_enabled: true, requires: ["search"] },
];

test("a flag is created, listed, toggled with its cascade, archived and deleted", async () => {
  const { call, isOn } = await withFlags([]);
  expect(await call("GET", FLAGS)).toEqual({ status: 200, body: { data: [] } });
  for (const flag of SEARCH) await call("POST", FLAGS, flag);
  expect((await call("GET", FLAGS)).body.data[0]).toMatchObject({
    name: "search",
    is_enabled: true,
    version: 1,
  });
  expect((await call("PATCH", `${FLAGS}/search/toggle`)).body).toEqual({
    name: "search",
    is_enabled: false,
    cascaded: ["filters"],
  });
  expect((await call("GET", `${FLAGS}/status/filters`)).body).toEqual({ name: "filters", is_enabled: false });
  expect(await isOn("filters", "?environment=staging")).toBe(true);
  expect(await isOn("nope")).toBe(false);

  expect((await call("DELETE", `${FLAGS}/search`)).status).toBe(409);
  expect((await call("PATCH", `${FLAGS}/search`, { archived: true })).status).toBe(409);
  expect((await call("PATCH", `${FLAGS}/filters`, { archived: true })).body.archived).toBe(true);
  expect((await call("GET", `${FLAGS}?archived=true`)).body.data).toMatchObject([{ name: "filters" }]);
  expect((await call("POST", FLAGS, { name: "filters" })).status).toBe(409);
  expect((await call("DELETE", `${FLAGS}/search`)).body).toEqual({ deleted: true, name: "search" });
  for (const [method, path] of [
    ["GET", "search"],
    ["PATCH", "search"],
    ["DELETE", "search"],
    ["PATCH", "search/toggle"],
    ["PATCH", "filters/toggle"],
  ])
    expect((await call(method, `${FLAGS}/${path}`)).status).toBe(404);
  expect((await call("GET", "/api/revisions?flag=search")).body.data).toHaveLength(3);
});

test("bad input gets 400 that names it, and a stranger 403 before that", async () => {
  const { call, service } = await withFlags(SEARCH, { FLAGYARD_NAMING: "any" });
  const { revision } = service.cache.get();
  for (const [method, path, body, named] of [
    ["POST", FLAGS, "{", "not valid JSON"],
    ["POST", FLAGS, {}, "name: is required"],
    ["POST", FLAGS, { name: "a b" }, "name: is not a valid key"],
    ["POST", FLAGS, { name: "a", is_enabled: "yes" }, "is_enabled"],
    ["POST", FLAGS, { name: "a", colour: 1 }, "colour: unknown field"],
    ["POST", FLAGS, { name: "a", description: "\0" }, "description"],
    ["POST", FLAGS, { name: "a", requires: ["nope"] }, "'nope'"],
    ["PATCH", `${FLAGS}/search`, { requires: ["filters"] }, "search → filters → search"],
    ["PATCH", `${FLAGS}/search/toggle?environment=moon`, undefined, "'moon'"],
    ["PATCH", `${FLAGS}/search/toggle?env=staging`, undefined, "env: unknown field"],
    ["PATCH", `${FLAGS}/100%/toggle`, undefined, "percent-encoding"],
    [
      "POST",
      "/api/changes",
      {
        operations: [
          { op: "set", flag: "search", enabled: false },
          { op: "set", flag: "nope", enabled: true },
        ],
      },
      "'nope'",
    ],
  ]) {
    const answer = await call(method, path, body);
    expect([answer.status, answer.body.error.message]).toEqual([400, expect.stringContaining(named)]);
    expect((await call(method, path, body, "")).status).toBe(403);
  }
  expect((await call("GET", `${FLAGS}/status/search`, undefined, "")).status).toBe(403);
  expect((await call("POST", FLAGS, " ".repeat(17 * 1024 * 1024))).status).toBe(413);
  expect(service.cache.get().revision).toBe(revision);
});

test("every accepted key works on every route", async () => {
  const names = [
    "status",
    "cache",
    "toggle",
    "constructor",
    "__proto__",
    "a%2Fb",
    "100%",
    "a?b#c",
    "a\\b",
    "日本語",
  ];
  const { call, isOn } = await withFlags(names.map((name) => ({ name })));
  for (const name of names) {
    const path = `${FLAGS}/${encodeURIComponent(name)}`;
    expect((await call("PATCH", `${path}/toggle`)).body).toMatchObject({ name, is_enabled: true });
    expect(await isOn(name)).toBe(true);
    expect((await call("PATCH", path, { label: "Odd" })).body).toMatchObject({ name, label: "Odd" });
    expect((await call("GET", path)).body.states).toHaveLength(4);
    expect((await call("DELETE", path)).status).toBe(200);
  }
});

test("a flag limited to production reads false elsewhere, and a token keeps to its environment", async () => {
  const { call, isOn } = await withFlags([{ name: "live", is_enabled: true, environment: "production" }]);
  const { secret } = (
    await call("POST", "/api/tokens", { name: "app", type: "frontend", environment: "production" })
  ).body;
  expect((await call("GET", `${FLAGS}/live`)).body).toMatchObject({ is_enabled: true, evaluates: false });
  expect([await isOn("live"), await isOn("live", "", secret)]).toEqual([false, true]);
  expect((await call("GET", `${FLAGS}/status/live?environment=staging`, undefined, secret)).status).toBe(403);
  expect((await call("GET", FLAGS, undefined, secret)).status).toBe(403);
});

test("a hosted-only flag is unlisted and starts off, yet an admin token can set it", async () => {
  const { call, isOn } = await withFlags([{ name: "billing", is_enabled: true, hostedOnly: true }]);
  expect([(await call("GET", FLAGS)).body.data, await isOn("billing")]).toEqual([[], false]);
  await call("PATCH", `${FLAGS}/billing/toggle`);
  expect(await isOn("billing")).toBe(true);
});

test.each([
  ["enable-prefix", "enable_search", "search"],
  ["dotted", "search.results.preview", "search.results"],
])("the naming %s holds on every path that creates a flag", async (FLAGYARD_NAMING, good, bad) => {
  const { call } = await withFlags([{ name: good }], { FLAGYARD_NAMING });
  expect((await call("POST", FLAGS, { name: bad })).status).toBe(400);
  expect((await call("POST", "/api/changes", { operations: [{ op: "create", flag: bad }] })).status).toBe(
    400,
  );
  expect((await call("POST", "/api/import", { flags: { [bad]: {} } })).status).toBe(400);
  expect((await call("GET", FLAGS)).body.data).toHaveLength(1);
});

test("a batch is previewed, refused when outdated or blocked, and saved", async () => {
  const { call, isOn } = await withFlags([
    ...SEARCH,
    { name: "semantic", requiredEnvVars: ["NOT_SET_ANYWHERE"] },
  ]);
  const operations = [{ op: "set", flag: "search", enabled: false }];
  const { digest, changes } = (await call("POST", "/api/changes/preview", { operations })).body;
  expect(changes[1]).toMatchObject({
    flag: "filters",
    from: true,
    to: false,
    cause: { type: "cascade", via: "search" },
  });
  await call("PATCH", `${FLAGS}/filters/toggle`);
  const outdated = await call("POST", "/api/changes", { operations, digest });
  expect(outdated).toMatchObject({
    status: 409,
    body: { error: { code: "stale" }, changes: [{ flag: "search" }] },
  });
  expect(
    (await call("POST", "/api/changes", { operations: [{ ...operations[0], version: 7 }] })).status,
  ).toBe(409);
  expect(await call("PATCH", `${FLAGS}/semantic/toggle`)).toMatchObject({
    status: 422,
    body: { blocked: [{ flag: "semantic" }] },
  });
  expect(await isOn("search")).toBe(true);
  const saved = await call("POST", "/api/changes", {
    operations,
    digest: outdated.body.digest,
    comment: "Off",
  });
  expect((await call("GET", `/api/revisions/${saved.body.revision}`)).body).toMatchObject({
    comment: "Off",
    total: 1,
  });
});

test("101 concurrent toggles across two replicas leave the flag flipped, 101 versions on", async () => {
  const one = await withFlags([{ name: "busy" }]);
  const other = await withFlags([], { DATABASE_URL: one.databaseUrl });
  const answers = await Promise.all(
    Array.from({ length: 101 }, (_, index) =>
      (index % 2 ? one : other).call("PATCH", `${FLAGS}/busy/toggle`),
    ),
  );
  expect(answers.filter(({ body }) => body.is_enabled === true)).toHaveLength(51);
  for (const { call } of [one, other])
    await expect
      .poll(async () => (await call("GET", `${FLAGS}/busy`)).body)
      .toMatchObject({ is_enabled: true, version: 102 });
});

test("a forced refresh makes every replica load what no notification told it", async () => {
  const one = await withFlags(SEARCH);
  const other = await withFlags([], { DATABASE_URL: one.databaseUrl });
  await query(
    one.databaseUrl,
    "set session_replication_role = replica; update flag_states set enabled = false",
  );
  expect(await one.isOn("search")).toBe(true);
  expect((await one.call("POST", `${FLAGS}/cache/refresh`)).body).toEqual({ refreshed: true });
  expect(await one.isOn("search")).toBe(false);
  await expect.poll(() => other.isOn("search")).toBe(false);
});

test("the statement in the manual reaches clients and history", async () => {
  const { call, isOn, databaseUrl } = await withFlags(SEARCH);
  const [, statement] = /```sql\n([^`]+)```/.exec(readFileSync("docs/api.md", "utf8"));
  await query(databaseUrl, statement);
  await expect.poll(() => isOn("filters", "?environment=production")).toBe(false);
  expect((await call("GET", "/api/revisions?limit=1")).body.data).toMatchObject([
    {
      actorType: "database",
      comment: "Search is overloaded",
      changes: [{ change: { flag: "search", to: false } }],
    },
  ]);
});
