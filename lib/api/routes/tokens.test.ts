import { expect, test } from "vitest";
import { serveApi, signedInViewer } from "@/test/api";
import { query } from "@/test/database";
import { openTestService } from "@/test/service";

const ADMIN = "an-admin-token";

async function replica(env: Record<string, string> = {}) {
  const opened = await openTestService({ FLAGYARD_ADMIN_TOKEN: ADMIN, ...env });
  const { url, streams } = await serveApi(opened.service);
  const call = (path: string, token: string, init: RequestInit = {}) =>
    fetch(url + path, { ...init, headers: { ...(token && { Authorization: token }), ...init.headers } });
  const post = (body: object, token = ADMIN, headers = {}) =>
    call("/api/tokens", token, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "Content-Type": "application/json", ...headers },
    });
  const issue = async (fields = {}) => (await post({ name: "app", type: "frontend", ...fields })).json();
  return { ...opened, streams, call, post, issue };
}

test("an SDK token is stored hashed, bound to its environment and kept from admin routes", async () => {
  const { call, post, issue, databaseUrl } = await replica();
  const created = await post({ name: "app", type: "backend", environment: "production" });
  expect(created.status).toBe(201);
  const { secret } = await created.json();
  expect(secret).toMatch(/^default:production\.\w+$/);
  expect(JSON.stringify(await query(databaseUrl, "select * from tokens"))).not.toContain(secret.slice(-20));
  const answer = await call("/api/sdk/flags", "", { headers: { "X-API-Key": secret } });
  expect(await answer.json()).toMatchObject({ environment: "production" });
  expect((await call("/api/sdk/flags?environment=staging", secret)).status).toBe(403);
  expect((await call("/api/tokens", secret)).status).toBe(403);
  expect((await call("/api/sdk/flags", "wrong")).status).toBe(401);
  const admin = await issue({ type: "admin", environment: "test" });
  expect(await (await call("/api/sdk/flags", admin.secret)).json()).toMatchObject({ environment: "test" });
  expect((await call("/api/sdk/flags?environment=staging", admin.secret)).status).toBe(200);
});

test("bad input is refused by the name of its field", async () => {
  const { post, call } = await replica();
  for (const fault of [
    { name: " " },
    { type: "root" },
    { environment: "mars" },
    { expiresAt: "2001-01-01T00:00:00Z" },
    { extra: 1 },
  ]) {
    const response = await post({ name: "app", type: "backend", ...fault });
    expect([response.status, (await response.json()).error.message]).toEqual([
      400,
      expect.stringContaining(Object.keys(fault)[0]),
    ]);
  }
  expect((await call("/api/tokens/nothing", ADMIN, { method: "DELETE" })).status).toBe(404);
});

test("revocation, expiry and a user's removal close streams on another replica", async () => {
  const a = await replica();
  const b = await replica({ DATABASE_URL: a.databaseUrl });
  const { id, secret } = await a.issue();
  const stream = await b.call("/api/sdk/flags/stream", secret);
  await a.call(`/api/tokens/${id}`, ADMIN, { method: "DELETE" });
  expect(await stream.text()).toContain("event: flags");
  expect((await b.call("/api/sdk/flags", secret)).status).toBe(401);

  const expiring = await a.issue();
  const second = await b.call("/api/sdk/flags/stream", expiring.secret);
  await query(a.databaseUrl, "update tokens set expires_at = now()");
  expect(await second.text()).toContain("event: flags");
  expect((await b.call("/api/sdk/flags", expiring.secret)).status).toBe(401);

  const { cookie } = await signedInViewer(a.service, a.databaseUrl);
  const third = await b.call("/api/sdk/flags/stream", "", { headers: { cookie } });
  await query(a.databaseUrl, "delete from users");
  expect(await third.text()).toContain("event: flags");
});

test("without notifications a new token works at once, and the TTL brings its revocation", async () => {
  const a = await replica();
  await query(a.databaseUrl, "drop trigger tokens_announce on tokens");
  const slow = await replica({ DATABASE_URL: a.databaseUrl });
  const quick = await replica({ DATABASE_URL: a.databaseUrl, FEATURE_FLAG_CACHE_TTL_MS: "100" });
  const { id, secret } = await a.issue();
  for (const { call } of [slow, quick]) expect((await call("/api/sdk/flags", secret)).status).toBe(200);
  await a.call(`/api/tokens/${id}`, ADMIN, { method: "DELETE" });
  await expect.poll(async () => (await quick.call("/api/sdk/flags", secret)).status).toBe(401);
});

test("a token ends with its environment", async () => {
  const { issue, call, databaseUrl, service } = await replica();
  const { secret } = await issue({ environment: "staging" });
  await query(databaseUrl, "delete from environments where name = 'staging'");
  await query(databaseUrl, "insert into environments (name) values ('staging')");
  await service.follower.refresh();
  expect((await call("/api/sdk/flags", secret)).status).toBe(401);
});

test("only SDK routes are open to allowed origins, and a cookie cannot write from another site", async () => {
  const origin = "https://app.example.com";
  const { call, post, service, databaseUrl } = await replica({ FLAGYARD_ALLOWED_ORIGINS: origin });
  const allowed = async (path: string, from: string, method = "GET") =>
    (await call(path, ADMIN, { method, headers: { Origin: from } })).headers.get(
      "access-control-allow-origin",
    );
  expect(await allowed("/api/sdk/flags", origin, "OPTIONS")).toBe(origin);
  expect(await allowed("/api/sdk/flags/stream", origin)).toBe(origin);
  expect(await allowed("/api/sdk/flags", "https://other.example.com")).toBeNull();
  expect(await allowed("/api/tokens", origin)).toBeNull();

  const { cookie } = await signedInViewer(service, databaseUrl);
  await query(databaseUrl, "update users set role = 'admin'");
  const write = async (headers: object, token = "") =>
    (await post({ name: "app", type: "admin" }, token, { cookie, ...headers })).status;
  expect(await write({ Origin: origin })).toBe(403);
  expect(await write({ "Sec-Fetch-Site": "same-site" })).toBe(403);
  expect(await write({}, "wrong")).toBe(403);
  expect(await write({ Origin: "https://flags.example.com", "Sec-Fetch-Site": "same-origin" })).toBe(201);
  expect(await write({ Origin: "https://flags.example.com", "X-Forwarded-Host": "flags.example.com" })).toBe(
    201,
  );
});

test("metrics need a token and count requests by route pattern", async () => {
  const { call, issue } = await replica();
  const { id, secret } = await issue();
  for (const token of ["", secret]) expect((await call("/api/metrics", token)).status).toBe(403);
  await call(`/api/tokens/${id}`, ADMIN, { method: "DELETE" });
  const text = await (await call("/metrics", ADMIN)).text();
  expect(text).toContain(
    'flagyard_http_requests_total{method="DELETE",route="/api/tokens/:id",status="200"} 1',
  );
  expect(text).toContain("flagyard_database_reachable 1");
});

test("last use is written when the service closes, not by the request", async () => {
  const { call, issue, service, databaseUrl } = await replica();
  await call("/api/sdk/flags", (await issue()).secret);
  const lastUse = async () => (await query(databaseUrl, "select last_used_at from tokens"))[0].last_used_at;
  expect(await lastUse()).toBeNull();
  await service.close();
  expect(await lastUse()).toBeInstanceOf(Date);
});
