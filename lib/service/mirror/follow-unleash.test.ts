import { expect, onTestFinished, test } from "vitest";
import { etagOf } from "@/lib/api/etag";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { stateOf } from "@/lib/engine/model/snapshot";
import { listen } from "@/lib/server/listen";
import { openApi } from "@/test/api-client";
import { addUser } from "@/test/users";
import { approveRequest } from "../requests/decide";
import { readRequest } from "../requests/read-request";
import { saveRequest } from "../requests/save-request";
import { startJobs } from "../start-jobs";

const KEY = "default:development.client-secret";
const ADMIN_KEY = "*:*.admin-secret";

/** Answers as unleash-server 8 does. `npm run test:unleash` runs against the real one. */
async function setUp() {
  const upstream = {
    down: true,
    requests: 0,
    features: [
      { name: "search", enabled: false },
      { name: "old", enabled: true },
    ],
  };
  const listener = await listen({ host: "127.0.0.1", port: 0 });
  listener.serve(({ url, headers }, response) => {
    upstream.requests++;
    const isTags = url === "/api/admin/projects/default/features";
    if (upstream.down) return response.writeHead(502).end(`No route for ${headers.authorization}`);
    if (headers.authorization !== (isTags ? ADMIN_KEY : KEY)) return response.writeHead(401).end();
    const tagged = [{ name: "search", tags: [{ type: "scope", value: "workspace" }] }];
    const body = JSON.stringify({ version: 2, features: isTags ? tagged : upstream.features });
    const etag = etagOf(body);
    return response.writeHead(headers["if-none-match"] === etag ? 304 : 200, { etag }).end(body);
  });
  onTestFinished(() => listener.close(0));
  const env = {
    UNLEASH_URL: `${listener.url}/api/`,
    UNLEASH_CLIENT_KEY: KEY,
    UNLEASH_ADMIN_TOKEN: ADMIN_KEY,
    UNLEASH_REFRESH_MS: "20",
  };
  const api = await openApi(env);
  const replica = await openApi({ ...env, DATABASE_URL: api.databaseUrl });
  const save = (...operations) => api.call("POST", "/api/changes", { operations });
  await save(
    { op: "create", flag: "search", definition: { default: true } },
    { op: "create", flag: "mine", definition: { requires: ["search"] } },
  );
  for (const { service } of [api, replica]) onTestFinished(startJobs(service, "http://localhost").close);
  async function someRounds() {
    const { requests } = upstream;
    await expect.poll(() => upstream.requests).toBeGreaterThan(requests + 6);
    // The other replica may have had every turn.
    await api.service.cache.sync();
  }
  return {
    ...api,
    upstream,
    save,
    someRounds,
    state: (flag) => stateOf(api.service.cache.get(), flag),
    status: async () => (await api.call("GET", "/api/unleash")).body,
  };
}

test("local values hold until the first fetch, and the last fetch while Unleash is down", async () => {
  const { upstream, state, status, service, someRounds } = await setUp();
  await expect
    .poll(status)
    .toMatchObject({ fetchedAt: null, error: "Unleash answered 502 for /api/client/features." });
  expect(state("search")).toMatchObject({ enabled: true, source: "local" });

  upstream.down = false;
  await expect
    .poll(() => state("search"))
    .toMatchObject({ enabled: false, source: "remote", version: 2, updatedBy: "Unleash" });
  expect(service.cache.get().flags.get("search").tags).toEqual(["scope:workspace"]);
  const { revision } = service.cache.get();
  await someRounds();
  upstream.down = true;
  await someRounds();
  expect([service.cache.get().revision, state("old").enabled]).toEqual([revision, true]);
  expect(JSON.stringify(await status())).not.toContain("secret");

  Object.assign(upstream, { down: false, features: [{ name: "search", enabled: true }] });
  await expect.poll(() => state("search")).toMatchObject({ enabled: true, version: 3 });
  expect(service.cache.get().flags.get("old").archived).toBe(true);
});

test("mirrored flags are read-only but for overrides, until one action takes them over", async () => {
  const { upstream, state, status, save, call } = await setUp();
  upstream.down = false;
  await expect.poll(() => state("search").source).toBe("remote");
  for (const operation of [
    { op: "set", flag: "search", enabled: true },
    { op: "put", flag: "search", state: { enabled: true, source: "remote" } },
    { op: "rules", flag: "search", rules: [{ name: "default" }] },
    { op: "edit", flag: "old", definition: { archived: true } },
    { op: "delete", flag: "old" },
  ])
    expect((await save(operation)).body.error?.message).toContain("follows Unleash");
  await save(
    { op: "define-workspace", workspace: "acme", definition: {} },
    { op: "override", workspace: "acme", flag: "search", enabled: true },
    { op: "set", flag: "mine", enabled: true },
  );
  expect(state("search").enabled).toBe(false);
  expect((await call("GET", "/api/workspaces/acme/feature-flags/evaluate/mine")).body.enabled).toBe(true);

  expect((await call("POST", "/api/unleash/take-over")).body.changes).toHaveLength(2);
  expect((await save({ op: "set", flag: "search", enabled: true })).status).toBe(200);
  expect(await status()).toMatchObject({ following: false, flags: 0 });
  await call("POST", "/api/unleash/follow");
  await expect.poll(() => state("search")).toMatchObject({ enabled: false, source: "remote" });
});

test("what Unleash changes for a protected environment waits as a request, while its own environment follows", async () => {
  const { upstream, state, status, save, call, service, admin, someRounds } = await setUp();
  upstream.down = false;
  await expect.poll(() => state("search").source).toBe("remote");
  await save(
    { op: "define-workspace", workspace: "acme", definition: {} },
    { op: "override", workspace: "acme", flag: "old", enabled: true, environment: "production" },
    { op: "define-environment", name: "production", definition: { protected: true } },
  );
  const inProduction = (flag) =>
    evaluatorOf(service.cache.get("production")).isEnabled(flag, { workspace: "acme" });
  const pending = async () => (await call("GET", "/api/requests")).body.data;
  const withParent = (feature) => [
    { name: "search", enabled: true, dependencies: [{ feature }] },
    { name: feature, enabled: true },
  ];

  upstream.features = withParent("index");
  await expect.poll(pending).toMatchObject([{ id: 1, author: "Unleash", environment: "production" }]);
  await someRounds();
  expect([state("search").enabled, state("old").enabled]).toEqual([true, false]);
  expect([inProduction("search"), inProduction("old")]).toEqual([true, true]);
  expect((await status()).warnings).toEqual([expect.stringContaining("request 1")]);

  upstream.features = withParent("cluster");
  await expect.poll(pending).toMatchObject([{ id: 2 }]);
  await call("POST", "/api/requests/2/reject");
  await save({ op: "create", flag: "unrelated" });
  await someRounds();
  expect(await pending()).toEqual([]);

  upstream.features = withParent("index");
  await expect.poll(pending).toMatchObject([{ id: 3 }]);
  const reviewer = (await addUser(admin, "reviewer", "editor")).context;
  await approveRequest(reviewer, 3, { digest: (await readRequest(reviewer, 3)).preview.digest });
  await saveRequest(reviewer, 3);
  expect(inProduction("search")).toBe(false);
  await expect.poll(async () => (await status()).warnings).toEqual([]);
});

test("only the mirror makes a flag remote: not a batch, an import or a revert", async () => {
  const { upstream, state, save, call } = await setUp();
  upstream.down = false;
  await expect.poll(() => state("search").source).toBe("remote");
  expect((await save({ op: "put", flag: "mine", state: { source: "remote" } })).status).toBe(403);
  const exported = (await call("GET", "/api/export")).body;
  expect((await call("POST", "/api/import", exported)).body).toMatchObject({ changes: [], warnings: [] });

  const { revision } = (await call("POST", "/api/unleash/take-over")).body;
  expect((await call("POST", "/api/import", exported)).body).toMatchObject({
    changes: [],
    warnings: [expect.stringContaining("It is local here"), expect.stringContaining("It is local here")],
  });
  expect((await call("POST", `/api/revisions/${revision}/revert`)).body.error.message).toContain(
    "following Unleash again",
  );
});

test("a large Unleash is read and saved in a worker", async () => {
  const { upstream, service, status } = await setUp();
  const features = Array.from({ length: 1_000 }, (_, index) => ({
    name: `flag-${index}`,
    description: "Long enough to make a large answer. ".repeat(3),
    enabled: true,
  }));
  Object.assign(upstream, { down: false, features });
  await expect.poll(status, { timeout: 50_000 }).toMatchObject({ flags: 1_000, error: null });
  await expect.poll(() => service.workers.busy, { interval: 5 }).toBe(true);
});

test("a payload that does not fit holds up no other flag, and a value stays this server's own", async () => {
  const { upstream, save, state, status } = await setUp();
  await save({
    op: "edit",
    flag: "search",
    definition: { type: "number", fallback: 1, schema: { maximum: 9 } },
  });
  const variants = [{ name: "big", weight: 1000, payload: { type: "number", value: "10" } }];
  upstream.features[0].strategies = [{ name: "default", variants }];
  upstream.down = false;
  await expect.poll(() => state("old").enabled).toBe(true);
  expect(state("search")).toMatchObject({ enabled: false, rules: [], source: "remote" });
  await expect
    .poll(async () => (await status()).warnings.join())
    .toContain("'search': rules[0].value must be <= 9");
  expect((await save({ op: "value", flag: "search", value: 5 })).status).toBe(200);
});
