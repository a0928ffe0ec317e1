import { Webhook } from "standardwebhooks";
import { expect, test, vi } from "vitest";
import { openApi } from "@/test/api-client";
import { addUser } from "@/test/users";
import { eventually, openWithWebhooks, startSending } from "@/test/webhooks";
import { approveRequest } from "../requests/decide";
import { readRequest } from "../requests/read-request";
import { commit } from "../write/commit";

test("a delivery survives a receiver that is down at first, and a restart, and the official verifier accepts it", async () => {
  const { service, addWebhook, toggle, replica, call } = await openWithWebhooks();
  const { receiver, received, secret, log } = await addWebhook();
  await receiver.stop();
  const first = startSending(service);
  await toggle();
  await eventually(log).toMatchObject([{ status: "pending", error: "The receiver refused the connection." }]);
  await first.close();
  expect((await call("GET", "/api/webhooks")).body.data).toMatchObject([
    { pending: 1, lastAttempt: { error: "The receiver refused the connection." } },
  ]);

  await receiver.restart();
  startSending(await replica());
  await eventually(log).toMatchObject([{ status: "delivered", error: null, responseStatus: 200 }]);
  expect(received).toHaveLength(1);
  const [{ body, headers }] = received;
  expect(headers["webhook-id"]).toBe((await log())[0].id);
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({
    type: "changes.saved",
    data: {
      revision: 2,
      total: 1,
      changes: [{ flag: "search", from: false, to: true, text: "Turned on search in production" }],
    },
  });
  expect(() => new Webhook(secret).verify(body.replace("true", "false"), headers)).toThrow();
});

test("two replicas send each revision once and in order, while another receiver hangs", async () => {
  const { service, addWebhook, toggle, replica } = await openWithWebhooks();
  const [slow, quick] = [await addWebhook(), await addWebhook()];
  slow.receiver.answer = () => {};
  for (let count = 0; count < 20; count++) await toggle();
  const jobs = [startSending(service), startSending(await replica())];
  await eventually(() => quick.log("?status=delivered")).toHaveLength(20);
  expect(quick.received.map(({ json }) => json.data.revision)).toEqual(
    Array.from({ length: 20 }, (_, i) => i + 2),
  );
  await Promise.all(jobs.map((job) => job.close()));
  expect((await slow.log()).map(({ error }) => error)).toContain(
    "Flagyard stopped before the receiver answered.",
  );
  expect(await slow.log("?status=pending")).toHaveLength(20);
});

test("the lease of a replica that died is honoured until it runs out", async () => {
  const { service, addWebhook, toggle, sql } = await openWithWebhooks();
  const leased = await addWebhook();
  await sql("update webhooks set leased_until = now() + interval '1 hour'");
  const free = await addWebhook();
  await toggle();
  startSending(service);
  await eventually(free.log).toMatchObject([{ status: "delivered" }]);
  expect(leased.received).toEqual([]);
  await sql("update webhooks set leased_until = now()");
  await eventually(leased.log).toMatchObject([{ status: "delivered" }]);
});

test("the outbox gets hand-typed SQL and what the filters admit, and nothing that was rolled back", async () => {
  const { service, admin, addWebhook, toggle, sql, call } = await openWithWebhooks();
  const production = await addWebhook({ environments: ["production"] });
  const deaf = [await addWebhook({ events: ["request.opened"] }), await addWebhook({ enabled: false })];
  await toggle("staging");
  const alsoWrite = () => Promise.reject(new Error("Too late"));
  await expect(
    commit(admin, {
      environment: "production",
      operations: [{ op: "set", flag: "search", enabled: true }],
      alsoWrite,
    }),
  ).rejects.toThrow("Too late");
  await sql("update flag_states set enabled = true");
  await call("PATCH", "/api/feature-flags/search", { label: "Search" });
  await sql("update flags set label = 'By hand'");
  startSending(service);
  await eventually(() => production.log("?status=delivered")).toHaveLength(3);
  expect(production.received.map(({ json }) => json.data)).toMatchObject([
    { revision: 3, actorType: "database", total: 1, changes: [{ environment: "production" }] },
    {
      revision: 4,
      url: "https://flags.example/history/4",
      changes: [{ text: "Edited search" }],
    },
    { revision: 5, changes: [{ type: "definition", to: { label: "By hand" } }] },
  ]);
  for (const { log } of deaf) expect(await log()).toEqual([]);
});

test("a request and a schedule are told step by step, to the environments that they touch", async () => {
  const { service, admin, addWebhook, call } = await openWithWebhooks();
  await call("PUT", "/api/environments/production", { protected: true });
  const [staging, other] = [
    await addWebhook({ environments: ["staging"] }),
    await addWebhook({ environments: ["test"] }),
  ];
  const opened = await addWebhook({ events: ["request.opened"] });
  const turn = (environment, enabled) => ({ op: "set", flag: "search", enabled, environment });
  await call("POST", "/api/changes", {
    operations: [turn("production", true), turn("staging", true)],
    comment: "Launch",
  });
  const bo = (await addUser(admin, "bo", "editor")).context;
  await approveRequest(bo, 1, { digest: (await readRequest(bo, 1)).preview.digest, comment: "Fine" });
  await call("POST", "/api/requests/1/save", {});
  await call("POST", "/api/changes", {
    environment: "staging",
    operations: [turn("staging", false)],
    at: "2099-01-01T09:00:00+01:00",
  });
  startSending(service);
  await eventually(() => staging.log("?status=delivered")).toHaveLength(5);
  expect(staging.received.map(({ json }) => json)).toMatchObject([
    {
      type: "request.opened",
      data: {
        comment: "Launch",
        url: "https://flags.example/requests/1",
        total: 2,
        changes: [{ text: "Turn on search in production" }, { environment: "staging" }],
        effectsTotal: 2,
      },
    },
    { type: "request.approved", data: { comment: "Fine", request: { id: 1, status: "approved" } } },
    { type: "request.saved", data: { request: { revision: 3 } } },
    {
      type: "changes.saved",
      data: { revision: 3, effects: [{ text: "In staging, search: nobody → everyone" }] },
    },
    {
      type: "schedule.created",
      data: { summary: expect.stringContaining("request 2 in staging for 2099-01-01 08:00 UTC") },
    },
  ]);
  expect([(await opened.log()).length, (await other.log()).length]).toEqual([1, 0]);

  await call("POST", "/api/changes", {
    operations: [turn("production", false), turn("test", true)],
    emergency: "Outage",
  });
  await eventually(() => other.received[0]?.json.data).toMatchObject({
    emergency: "Outage",
    summary: expect.stringContaining("in an emergency: Outage"),
  });
});

test("a webhook that is deleted during a save does not fail it", async () => {
  const { service, addWebhook, toggle, sql } = await openWithWebhooks();
  await addWebhook();
  const { saving } = await service.db.transaction(async (tx) => {
    await tx.execute("delete from webhooks");
    const saving = toggle();
    await eventually(() =>
      sql("select 1 from pg_stat_activity where datname = current_database() and wait_event_type = 'Lock'"),
    ).toHaveLength(1);
    return { saving };
  });
  expect((await saving).status).toBe(200);
});

test("a huge revision gives a small payload", async () => {
  const { service, addWebhook, call } = await openWithWebhooks();
  const { received } = await addWebhook();
  const flags = Array.from({ length: 500 }, (_, i) => [
    `${"旗".repeat(190)}${i}`,
    { description: "長".repeat(i ? 300 : 5_000) },
  ]);
  await call("POST", "/api/import", { flags: Object.fromEntries(flags) });
  startSending(service);
  await eventually(() => received).toHaveLength(1);
  const [{ body, json }] = received;
  expect(Buffer.byteLength(body)).toBeLessThan(64_000);
  expect(json.data.total).toBe(500);
  expect(json.data.changes.slice(0, 2)).toMatchObject([{ valuesOmitted: true }, { from: null }]);
});

test("a delivery is given up, can be sent again under its id with a new secret, and leaks no URL", async () => {
  const { service, addWebhook, toggle, sql, call } = await openWithWebhooks();
  const logged = [vi.spyOn(service.log, "warn"), vi.spyOn(service.log, "info")];
  const { receiver, received, secret, path, log } = await addWebhook();
  receiver.answer = (response) => response.writeHead(404).end(`Cannot POST ${response.req.url}\0`);
  await toggle();
  await sql("update webhook_deliveries set attempts = 10");
  startSending(service);
  await eventually(log).toMatchObject([
    { status: "failed", attempts: 11, nextAttemptAt: null, responseBody: "Cannot POST …" },
  ]);
  const [{ id }] = await log();
  const shown = JSON.stringify([
    await call("GET", "/api/webhooks"),
    await log(),
    logged.map((spy) => spy.mock.calls),
  ]);
  expect(shown).toContain("given up");
  for (const hidden of ["a-secret-path", secret]) expect(shown).not.toContain(hidden);

  receiver.answer = (response) => response.end();
  const replaced = (await call("POST", `${path}/secret`)).body.secret;
  expect((await call("POST", `${path}/deliveries/${id}/retry`)).status).toBe(202);
  await eventually(log).toMatchObject([{ status: "delivered" }]);
  expect(received.map(({ headers }) => headers["webhook-id"])).toEqual([id, id]);
  const { body, headers } = received[1];
  expect((await call("GET", `${path}/deliveries/${id}`)).body.body).toBe(body);
  expect(new Webhook(replaced).verify(body, headers)).toMatchObject({ type: "changes.saved" });
  expect(() => new Webhook(secret).verify(body, headers)).toThrow();
});

test("a disabled webhook takes a test, and keeps what was pending until it is enabled", async () => {
  const { service, addWebhook, toggle, call } = await openWithWebhooks();
  const { received, path, log } = await addWebhook({ format: "slack" });
  await toggle();
  await call("PATCH", path, { enabled: false });
  startSending(service);
  const { body: sent } = await call("POST", `${path}/test`);
  expect(sent).toMatchObject({ event: "webhook.test", status: "delivered" });
  expect((await call("POST", `${path}/deliveries/${sent.id}/retry`)).body.error.message).toContain(
    "disabled",
  );
  expect(received.map(({ json }) => json.text)).toEqual([expect.stringContaining("sent a test")]);
  expect((await call("PATCH", path, {})).body).toMatchObject({ enabled: false, format: "slack" });
  await call("PATCH", path, { enabled: true });
  await eventually(() => log("?status=delivered")).toHaveLength(2);
});

test("the log is paged and pruned", async () => {
  const { service, addWebhook, toggle, sql, call } = await openWithWebhooks();
  const { path, log } = await addWebhook();
  for (let count = 0; count < 3; count++) await toggle();
  const { data, next } = (await call("GET", `${path}/deliveries?limit=2`)).body;
  const pages = [data, await log(`?before=${next}`)];
  expect(pages.map((page) => page.map(({ summary }) => summary))).toEqual([
    ["Revision 4", "Revision 3"],
    ["Revision 2"],
  ]);
  await sql(
    "update webhook_deliveries set created_at = now() - interval '1 day' * (33 - revision) + interval '1 hour'",
  );
  startSending(service);
  await eventually(log).toHaveLength(2);
});

test("without the setting, loopback is refused on saving and again on sending; bad input is named", async () => {
  const { addWebhook, toggle, databaseUrl } = await openWithWebhooks();
  const { receiver, path, log } = await addWebhook();
  const strict = await openApi({ DATABASE_URL: databaseUrl });
  const refusal = async (method, to, body) => (await strict.call(method, to, body)).body.error?.message;
  const { url } = receiver;
  expect(await refusal("POST", "/api/webhooks", { name: "a", url })).toMatch(/^url: 127.0.0.1 is a private/);
  expect(await refusal("PATCH", path, { url })).toMatch(/^url: 127.0.0.1 is a private/);
  expect(await refusal("PATCH", path, { url: "file:///hook" })).toMatch(/^url: must be an address/);
  expect(await refusal("PATCH", path, { environments: ["constructor"] })).toContain(
    "no environment 'constructor'",
  );
  expect(await refusal("PATCH", path, { events: ["saved"] })).toMatch(/^events/);
  expect(await refusal("DELETE", "/api/webhooks/nonsense", undefined)).toBe(
    "There is no webhook with this id.",
  );
  await toggle();
  startSending(strict.service);
  await eventually(log).toMatchObject([
    { error: expect.stringContaining("FLAGYARD_WEBHOOKS_ALLOW_PRIVATE") },
  ]);
  expect(receiver.received).toEqual([]);
});

test("a receiver that answers 410 gets its webhook disabled, with the reason, until it is enabled again", async () => {
  const { service, addWebhook, toggle, call } = await openWithWebhooks();
  const { receiver, received, log, path } = await addWebhook();
  const accept = receiver.answer;
  receiver.answer = (response) => response.writeHead(410).end();
  await toggle();
  await toggle();
  startSending(service);
  await eventually(log).toMatchObject([{ status: "pending", attempts: 0 }, { status: "failed" }]);
  expect((await call("GET", "/api/webhooks")).body.data).toMatchObject([
    {
      enabled: false,
      lastAttempt: { error: expect.stringContaining("410 Gone, so the webhook was disabled") },
    },
  ]);
  receiver.answer = accept;
  await call("PATCH", path, { enabled: true });
  await eventually(log).toMatchObject([{ status: "delivered" }, { status: "failed" }]);
  expect(received).toHaveLength(2);
});
