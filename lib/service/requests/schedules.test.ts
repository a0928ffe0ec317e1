import { expect, onTestFinished, test } from "vitest";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";
import { startServer } from "@/test/server";
import { addUser } from "@/test/users";
import { saveChanges } from "../changes/save-changes";
import { removeUser } from "../users/remove-user";
import { watchRequests } from "./watch-requests";

const set = (flag, enabled, environment = "development") => ({ op: "set", flag, enabled, environment });
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const LATER = "2999-06-01T09:00:00+02:00";

test("schedules fire exactly once, with two replicas and a restart between", async () => {
  const first = await startServer();
  const second = await startServer({ DATABASE_URL: first.databaseUrl });
  onTestFinished(() => Promise.all([first.stop(), second.stop()]));
  const keys = Array.from({ length: 20 }, (_, index) => `flag-${index}`);
  await first.api("POST", "/api/changes", { operations: keys.map((key) => create(key)) });
  for (const key of keys)
    expect(
      (await first.api("POST", "/api/changes", { operations: [set(key, true)], at: LATER })).status,
    ).toBe(202);

  // Half come due while no server runs, and half while both look.
  await Promise.all([first.kill(), second.kill()]);
  await query(first.databaseUrl, "update proposals set run_at = now() where id <= 10");
  await Promise.all([first.restart(), second.restart()]);
  await query(first.databaseUrl, "update proposals set run_at = now() + interval '1 second' where id > 10");
  const events = () =>
    query(first.databaseUrl, "select type, count(*)::int from proposal_events group by 1 order by 1");
  await expect.poll(events).toEqual([
    { type: "schedule.created", count: 20 },
    { type: "schedule.saved", count: 20 },
  ]);
  await Promise.all([first.stop(), second.stop()]);
  const saves = await query(
    first.databaseUrl,
    "select p.id, r.at >= p.run_at as on_time from revisions r join proposals p on p.id = r.proposal order by 1",
  );
  expect(saves).toEqual(keys.map((_, index) => ({ id: index + 1, on_time: true })));
});

test("a schedule is held, and says why, when what was agreed no longer stands", async () => {
  const { call, admin, service, databaseUrl } = await openApi();
  const save = (...operations) => saveChanges(admin, { operations });
  await save(
    ...["search", "gone", "guarded", "orphan", "cancelled"].map((key) => create(key, { default: true })),
  );
  const schedule = async (operation, more = {}) =>
    (await call("POST", "/api/changes", { operations: [operation], at: LATER, ...more })).body;
  expect((await schedule(set("search", false), { timeZone: "Europe/Berlin" })).request).toMatchObject({
    status: "approved",
    at: "2999-06-01T07:00:00.000Z",
    timeZone: "Europe/Berlin",
  });
  await schedule(set("gone", false));
  await schedule(set("guarded", false, "production"));
  const ada = await addUser(admin, "ada", "editor");
  await expect(
    saveChanges(ada.context, { operations: [set("orphan", false)], at: LATER }),
  ).rejects.toMatchObject({ code: "deferred" });
  await schedule(set("cancelled", false));
  for (const bad of [
    { at: "2020-01-01T00:00:00Z" },
    { at: "2999-01-01T00:00:00" },
    { timeZone: "Mars/Base" },
  ])
    expect((await schedule(set("search", false), bad)).error.message).toContain(Object.keys(bad)[0]);
  expect((await call("POST", "/api/requests/1/save")).body.error.message).toContain("is scheduled for");

  await save(create("semantic", { default: true, requires: ["search"] }), { op: "delete", flag: "gone" });
  await save({ op: "define-environment", name: "production", definition: { protected: true } });
  await removeUser(admin, { id: ada.id });
  await call("POST", "/api/requests/5/cancel");
  const { revision } = service.cache.get();
  await query(databaseUrl, "update proposals set run_at = now()");
  onTestFinished(watchRequests(service).close);
  await expect
    .poll(async () =>
      (await call("GET", "/api/requests?view=scheduled")).body.data.map(
        ({ status, reason }) => `${status}: ${reason}`,
      ),
    )
    .toEqual([
      "held: ada@example.test can no longer save changes.",
      "held: production is protected, so it needs approval.",
      "held: It no longer applies. Unknown flag 'gone'.",
      "held: New in its plan: Turn off semantic in development because search goes off.",
    ]);
  expect(service.cache.get().revision).toBe(revision);

  const { digest } = (await call("GET", "/api/requests/1")).body.preview;
  await call("POST", "/api/requests/1/approve", { digest });
  await expect
    .poll(async () => (await call("GET", "/api/requests/1")).body)
    .toMatchObject({ status: "saved", changeCount: 2 });
});

test("a schedule is planned after those that precede it, and held as soon as they no longer lead to it", async () => {
  const { call, admin, service, databaseUrl } = await openApi();
  const rollout = (percent) => ({
    op: "rules",
    flag: "ramp",
    rules: [{ name: "flexibleRollout", parameters: { rollout: `${percent}` } }],
  });
  await saveChanges(admin, {
    operations: [create("ramp", { default: true }), rollout(10), create("sale"), create("late")],
  });
  async function schedule(operation, day) {
    const batch = { operations: [operation], at: `2999-06-0${day}T09:00:00Z` };
    const { digest, effects } = (await call("POST", "/api/changes/preview", batch)).body;
    const { status, body } = await call("POST", "/api/changes", { ...batch, digest });
    expect(status).toBe(202);
    return { id: body.request.id, effect: effects[0] };
  }
  await schedule(rollout(50), 1);
  const full = await schedule({ ...rollout(100), version: 1 }, 2);
  expect(full.effect).toMatchObject({ share: { from: 0.5, to: 1 } });
  expect((await schedule(rollout(100), 2)).id).toBe(full.id);
  await schedule(set("sale", true), 1);
  await schedule(set("sale", false), 2);
  const [opening, closing] = [await schedule(set("late", true), 3), await schedule(set("late", false), 4)];
  const read = async (id) => (await call("GET", `/api/requests/${id}`)).body;
  expect(await read(closing.id)).toMatchObject({ drift: null, preview: { effects: [{ direction: "off" }] } });

  onTestFinished(watchRequests(service).close);
  await call("POST", `/api/requests/${opening.id}/cancel`);
  await expect
    .poll(() => read(closing.id))
    .toMatchObject({ status: "held", reason: "No longer in its plan: Turn off late in development." });

  await query(databaseUrl, "update proposals set run_at = run_at - interval '1000 years' where id <= 4");
  await expect
    .poll(() =>
      query(databaseUrl, "select proposal from revisions where proposal is not null order by revision"),
    )
    .toEqual([1, 3, 2, 4].map((id) => ({ proposal: id })));
});
