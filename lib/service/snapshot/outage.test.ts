import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { request } from "node:http";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pino } from "pino";
import postgres from "postgres";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { clusterFolder, clusterUrl, prepareCluster, readPassword } from "@/lib/server/database/cluster";
import { openDatabase } from "@/lib/server/database/open-database";
import { readPidFile } from "@/lib/server/database/pid-file";
import { startPostmaster } from "@/lib/server/database/postmaster";
import { serveApi } from "@/test/api";
import { createDatabase, query } from "@/test/database";
import { ADMIN, RUNNING } from "@/test/server";
import { spawnServer } from "@/test/server-process";
import { openTestService } from "@/test/service";
import { toRefusal } from "../to-refusal";
import { createToken } from "../tokens/create-token";
import { commit } from "../write/commit";
import { readReadiness } from "./read-readiness";

const log = pino({ level: "silent" });
let dataDir: string;
let DATABASE_URL: string;
let postmaster: Awaited<ReturnType<typeof startPostmaster>>;
let start: () => Promise<void>;

beforeAll(async () => {
  dataDir = await mkdtemp(join(tmpdir(), "flagyard-outage-"));
  const first = await openDatabase({ dataDir, databaseUrl: undefined }, log);
  await first.close();
  const port = Number(new URL(first.url).port);
  const cluster = await prepareCluster(dataDir);
  DATABASE_URL = clusterUrl(await readPassword(dataDir), port);
  start = async () => {
    postmaster = await startPostmaster(cluster, port, log);
  };
  await start();
});
afterAll(async () => {
  await postmaster.stop();
  await rm(dataDir, { recursive: true, force: true });
});

const create = (admin, flag) => commit(admin, { operations: [{ op: "create", flag }] });
const hundredWrites = async (admin) =>
  new Set(
    await Promise.all(
      Array.from({ length: 100 }, (_, index) =>
        create(admin, `queued${index}`).then(
          () => "saved",
          (error) => toRefusal(error, log).code,
        ),
      ),
    ),
  );

test("reads outlive the database, writes fail, and old and new replicas recover", async () => {
  const { service, admin } = await openTestService({ DATABASE_URL });
  const { secret } = await createToken(admin, { name: "app", type: "admin" });
  await commit(admin, { operations: [{ op: "create", flag: "search", definition: { default: true } }] });
  const flagRoute = (url, path, method = "GET") =>
    fetch(`${url}/api/feature-flags/${path}`, { method, headers: { Authorization: secret } });
  const isOn = async (url) => (await (await flagRoute(url, "status/search")).json()).is_enabled;
  const read = async (url) =>
    (await fetch(`${url}/api/sdk/flags`, { headers: { Authorization: secret } })).status;
  const sendEvents = async (url) => {
    const init = { method: "POST", headers: { Authorization: secret }, body: '{"batch":"1"}' };
    const { status, headers } = await fetch(`${url}/api/sdk/events`, init);
    return [status, headers.get("retry-after")];
  };
  const { url } = await serveApi(service);

  await postmaster.stop();
  expect(await sendEvents(url)).toEqual([503, "2"]);
  expect(await (await fetch(`${url}/api/ready`)).json()).toEqual({ ready: true, database: "unreachable" });
  expect(await read(url)).toBe(200);
  expect(await hundredWrites(admin)).toEqual(new Set(["unavailable"]));
  expect([await isOn(url), (await flagRoute(url, "search/toggle", "PATCH")).status]).toEqual([true, 503]);
  const late = await openTestService({ DATABASE_URL });
  const lateUrl = (await serveApi(late.service)).url;
  expect([(await fetch(`${lateUrl}/api/ready`)).status, await read(lateUrl)]).toEqual([503, 503]);
  expect(await isOn(lateUrl)).toBe(false);
  expect(await sendEvents(lateUrl)).toEqual([503, "2"]);

  await start();
  await query(DATABASE_URL, "insert into flags (key) values ('missed')");
  for (const { cache } of [service, late.service])
    await expect.poll(() => cache.current?.flags.has("missed")).toBe(true);
  expect([await read(lateUrl), await isOn(lateUrl)]).toEqual([200, true]);
  expect(await sendEvents(url)).toEqual([202, null]);
  expect((await create(admin, "after")).changes).not.toEqual([]);
});

test("writes queued on a frozen database all fail, and none is applied later", async () => {
  const { service, admin } = await openTestService({ DATABASE_URL });
  const backends = await query(
    DATABASE_URL,
    "select pid from pg_stat_activity where application_name = 'flagyard'",
  );
  for (const { pid } of backends) process.kill(pid, "SIGSTOP");
  const { pid } = await readPidFile(clusterFolder(dataDir));
  process.kill(pid, "SIGSTOP");
  try {
    expect(await hundredWrites(admin)).toEqual(new Set(["unavailable"]));
    expect(service.follower.reachable).toBe(false);
  } finally {
    for (const frozen of [{ pid }, ...backends]) process.kill(frozen.pid, "SIGCONT");
  }
  await create(admin, "thawed");
  expect(await query(DATABASE_URL, "select key from flags where key like 'queued%'")).toEqual([]);
});

test("a standby serves reads, names itself to writers, and takes writes once promoted", async () => {
  await openTestService({ DATABASE_URL });
  await postmaster.stop();
  await writeFile(join(clusterFolder(dataDir), "standby.signal"), "");
  await start();
  const { service, admin } = await openTestService({ DATABASE_URL });
  try {
    await expect
      .poll(async () => (await readReadiness(service)).problems?.map(({ code }) => code).sort())
      .toEqual(["no_notifications", "read_only"]);
    expect((await readReadiness(service)).ready).toBe(true);
    expect(await create(admin, "early").catch((error) => toRefusal(error, log).message)).toMatch(/read-only/);
  } finally {
    await query(DATABASE_URL, "select pg_promote()");
  }
  expect((await create(admin, "promoted")).changes).not.toEqual([]);
});

test("writes queued behind a forgotten transaction all fail", async () => {
  const { admin, databaseUrl } = await openTestService();
  const sql = postgres(databaseUrl, { max: 1 });
  await sql.begin(async (tx) => {
    await tx`select flagyard_lock()`;
    expect(await hundredWrites(admin)).toEqual(new Set(["unavailable"]));
  });
  await sql.end();
  expect((await create(admin, "after")).changes).not.toEqual([]);
});

test("replicas start together; reads make no query, and concurrent reloads share one", async () => {
  const env = { DATABASE_URL: await createDatabase() };
  const [a, b] = await Promise.all([openTestService(env), openTestService(env)]);
  const { secret } = await createToken(a.admin, { name: "app", type: "frontend" });
  const { url } = await serveApi(b.service);
  b.service.follower.stop();
  await b.service.tokens.sync();
  await b.service.cache.sync();
  // Drizzle sends every query through this.
  const queries = vi.spyOn(b.service.db.$client, "unsafe");
  for (let read = 0; read < 20; read++)
    expect((await fetch(`${url}/api/sdk/flags`, { headers: { Authorization: secret } })).status).toBe(200);
  expect(queries).toHaveBeenCalledTimes(0);
  await Promise.all(Array.from({ length: 50 }, () => b.service.cache.sync()));
  expect(queries).toHaveBeenCalledTimes(1);
});

test("a server waits for its database, creates the first admin, and stops cleanly", async () => {
  await postmaster.stop();
  const server = spawnServer({
    DATABASE_URL,
    FLAGYARD_ADMIN_EMAIL: ADMIN.email,
    FLAGYARD_ADMIN_PASSWORD: ADMIN.password,
    FLAGYARD_ADMIN_TOKEN: ADMIN.token,
  });
  const [, url] = await server.waitFor(/listening at (\S+) and waiting/);
  await start();
  await server.waitFor(RUNNING);
  expect(await query(DATABASE_URL, "select email from users")).toEqual([{ email: ADMIN.email }]);

  const headers = { Authorization: ADMIN.token, "Content-Type": "application/json" };
  const stream = await fetch(`${url}/api/sdk/flags/stream`, { headers });
  const unfinished = request(`${url}/api/tokens`, {
    method: "POST",
    headers: { ...headers, Expect: "100-continue" },
  });
  await once(unfinished, "continue");
  const exited = server.signal("SIGTERM");
  expect(await stream.text()).toContain("event: flags");
  const [response] = await once(unfinished.end('{"name":"last","type":"admin"}'), "response");
  expect(response.resume().statusCode).toBe(201);
  expect(await exited).toBe(0);
  expect(server.output()).toContain('"route":"/api/tokens"');
  expect(server.output()).not.toMatch(new RegExp(`${ADMIN.token}|flagyard_admin_`));
});
