import { expect, test } from "vitest";
import { serveApi } from "@/test/api";
import { createDatabase, query } from "@/test/database";
import { proxyDatabase } from "@/test/faults/database-proxy";
import { openTestService } from "@/test/service";
import { logIn, PASSWORD } from "@/test/users";
import { listHistory } from "./history/list-history";
import { refreshCache } from "./snapshot/refresh-cache";
import { toRefusal } from "./to-refusal";
import { listTokens } from "./tokens/list-tokens";
import { endSession } from "./users/end-session";
import { inviteUser } from "./users/invite-user";
import { listUsers } from "./users/list-users";
import { prepareFirstAdmin } from "./users/prepare-first-admin";
import { commit } from "./write/commit";

const ADMIN = { FLAGYARD_ADMIN_EMAIL: "root@example.test", FLAGYARD_ADMIN_PASSWORD: PASSWORD };
const HEALTHY = { ready: true, database: "reachable" };

async function replica(env = {}) {
  const opened = await openTestService(env);
  const { url } = await serveApi(opened.service);
  const ready = async () => (await fetch(`${url}/api/ready`)).json();
  return {
    ...opened,
    url,
    ready,
    name: new URL(opened.databaseUrl).pathname.slice(1),
    problems: async () => (await ready()).problems?.map(({ code }) => code) ?? [],
    logOf: () => opened.logged.flatMap(({ problem }) => problem ?? []),
    create: (flag) => commit(opened.admin, { operations: [{ op: "create", flag }] }),
    invite: () => inviteUser(opened.admin, { email: "new@example.test", role: "viewer" }),
    refusal: (work) =>
      work.then(
        () => "done",
        (error) => toRefusal(error, opened.service.log).toJSON(),
      ),
  };
}
const unavailable = (message) => ({ code: "unavailable", message: expect.stringMatching(message) });
const cluster = (statement) => query(process.env.TEST_POSTGRES_URL, statement);

test("a full disk is named to each writer and in /api/ready, and logged once", async () => {
  const { databaseUrl, create, invite, refusal, ready, logOf, logged } = await replica();
  await query(
    databaseUrl,
    `create function no_space() returns trigger language plpgsql as
       $$ begin raise 'could not extend file "base/5/1"' using errcode = '53100'; end $$;
     create trigger no_space before insert on revisions execute function no_space();
     create trigger no_space before insert on users execute function no_space()`,
  );
  for (const write of [() => create("a"), invite, () => create("b")])
    expect(await refusal(write())).toEqual(unavailable(/disk is full/));
  await expect.poll(ready).toEqual({
    ...HEALTHY,
    problems: [{ code: "disk_full", message: "The database's disk is full." }],
  });
  expect(logOf()).toEqual(["disk_full"]);
  expect(JSON.stringify(logged)).toContain("could not extend file");

  await query(databaseUrl, "drop function no_space cascade");
  await create("a");
  await expect.poll(ready).toEqual(HEALTHY);
});

test("a replica starts on a read-only database, says so, and writes once it may", async () => {
  const first = await replica(ADMIN);
  await prepareFirstAdmin(first.service);
  await first.create("a");
  await cluster(`alter database ${first.name} set default_transaction_read_only = on`);
  const { service, create, refusal, ready, logOf } = await replica({
    ...ADMIN,
    DATABASE_URL: first.databaseUrl,
  });
  await prepareFirstAdmin(service);
  expect(service.cache.get().flags.has("a")).toBe(true);
  await expect.poll(ready).toMatchObject({ ...HEALTHY, problems: [{ code: "read_only" }] });
  expect(await refusal(create("b"))).toEqual(unavailable(/read-only/));
  expect(logOf()).toEqual(["read_only"]);

  await cluster(`alter database ${first.name} reset default_transaction_read_only`);
  await expect.poll(() => refusal(create("b"))).toBe("done");
  await expect.poll(ready).toEqual(HEALTHY);
});

test("too many connections is named, without the role", async () => {
  const url = new URL(await createDatabase());
  const role = url.pathname.slice(1);
  await cluster(`create role ${role} login password 'secret'`);
  await cluster(`alter database ${role} owner to ${role}`);
  Object.assign(url, { username: role, password: "secret" });
  const { create, refusal, ready, problems, logOf } = await replica({ DATABASE_URL: url.href });
  await cluster(`alter role ${role} connection limit 0`);
  await cluster(`select pg_terminate_backend(pid, 5000) from pg_stat_activity where usename = '${role}'`);
  await expect.poll(() => refusal(create("a"))).toEqual(unavailable(/too many connections/));
  await expect.poll(problems).toEqual(["too_many_connections"]);
  expect(logOf()).not.toContain("silent");
  expect(JSON.stringify(await ready())).not.toContain(role);
  expect(logOf().filter((problem) => problem === "too_many_connections")).toHaveLength(1);

  await cluster(`alter role ${role} connection limit -1`);
  await expect.poll(ready).toEqual(HEALTHY);
});

test.each([
  ["and is behind", ""],
  ["and has used their numbers again", "insert into flags (key) values ('other');"],
])("a database that has lost revisions %s is reported until a forced refresh", async (_, since) => {
  const { service, admin, databaseUrl, create, problems, logged, logOf } = await replica();
  await create("kept");
  await create("lost");
  await query(
    databaseUrl,
    `set session_replication_role = replica;
     delete from effects where revision = 2; delete from history where revision = 2;
     delete from revisions where revision = 2;
     delete from flag_states where flag = 'lost'; delete from flags where key = 'lost';
     reset session_replication_role; ${since}`,
  );
  await service.follower.refresh();
  await create("later");
  expect(service.cache.get().flags.has("lost")).toBe(false);
  expect([await problems(), logOf()]).toEqual([["revisions_lost"], ["revisions_lost"]]);
  expect(logged.find(({ problem }) => problem)).toMatchObject({ served: { revision: 2 } });
  await refreshCache(admin);
  expect(await problems()).toEqual([]);
});

test("a replica whose LISTEN hears nothing says so, and stays fresh without the TTL", async () => {
  const writer = await replica();
  const { DATABASE_URL, faults } = await proxyDatabase(writer.databaseUrl);
  faults.deaf = true;
  const { service, problems, logOf } = await replica({ DATABASE_URL, FEATURE_FLAG_CACHE_TTL_MS: "3600000" });
  await expect.poll(problems).toEqual(["no_notifications"]);
  for (const flag of ["a", "b"]) {
    await writer.create(flag);
    await expect.poll(() => service.cache.get().flags.has(flag)).toBe(true);
  }
  expect([logOf(), writer.logOf()]).toEqual([["no_notifications"], []]);
});

test("on a hung database every verb is refused, and no abandoned write is stored later", async () => {
  const databaseUrl = await createDatabase();
  const { DATABASE_URL, freeze, thaw } = await proxyDatabase(databaseUrl);
  const { service, admin, create, invite, refusal, problems, logOf } = await replica({
    ...ADMIN,
    DATABASE_URL,
  });
  await prepareFirstAdmin(service);
  const signIn = () => logIn(service, ADMIN.FLAGYARD_ADMIN_EMAIL);
  const session = await signIn();

  freeze();
  const verbs = [
    endSession(service, session.id),
    invite(),
    create("abandoned"),
    listUsers(admin),
    listTokens(admin),
    listHistory(admin, {}),
    ...Array.from({ length: 30 }, signIn),
  ];
  expect(await Promise.all(verbs.map(refusal))).toEqual(verbs.map(() => unavailable(/does not answer/)));
  expect([await problems(), logOf()]).toEqual([["silent"], ["silent"]]);

  thaw();
  await expect.poll(problems).toEqual([]);
  await create("thawed");
  await expect.poll(() => service.db.$client.stats).toMatchObject({ waiting: 0, leased: 0 });
  expect(await query(databaseUrl, "select key from flags")).toEqual([{ key: "thawed" }]);
  expect(await query(databaseUrl, "select id from sessions")).toEqual([{ id: session.id }]);
  expect(await listUsers(admin)).toHaveLength(1);
});

test("with FLAGYARD_ADMIN_EMAIL, ready means that this admin can sign in", async () => {
  const { service, url, problems } = await replica(ADMIN);
  expect([(await fetch(`${url}/api/ready`)).status, await problems()]).toEqual([503, ["no_admin_yet"]]);
  await prepareFirstAdmin(service);
  expect((await fetch(`${url}/api/ready`)).status).toBe(200);
  expect(await logIn(service, ADMIN.FLAGYARD_ADMIN_EMAIL)).toHaveProperty("id");
});
