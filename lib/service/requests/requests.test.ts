import { expect, onTestFinished, test } from "vitest";
import { stateOf } from "@/lib/engine/model/snapshot";
import { openApi } from "@/test/api-client";
import { addUser } from "@/test/users";
import { saveChanges } from "../changes/save-changes";
import { createToken } from "../tokens/create-token";
import { saveOverrides } from "../workspaces/save-overrides";
import { approveRequest, cancelRequest, rejectRequest } from "./decide";
import { listPendingFlags } from "./list-pending-flags";
import { listRequests } from "./list-requests";
import { readRequest } from "./read-request";
import { saveRequest } from "./save-request";
import { watchRequests } from "./watch-requests";

const set = (flag, enabled) => ({ op: "set", flag, enabled });
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const segment = (id, values) => ({
  op: "define-segment",
  segment: id,
  definition: {
    name: `Segment ${id}`,
    description: "",
    constraints: [{ contextName: "userId", operator: "IN", values }],
  },
});

async function setUp() {
  const api = await openApi({ FLAGYARD_ENVIRONMENT: "production" });
  const { admin, service } = api;
  await saveChanges(admin, {
    operations: [
      create("search", { default: true }),
      create("semantic", { default: true, requires: ["search"], tags: ["scope:workspace"] }),
      create("answers", { requires: ["search"] }),
      { op: "define-workspace", workspace: "acme", definition: {} },
      { op: "define-pack", pack: "all", definition: { flags: ["answers"] } },
      segment(1, ["7"]),
      { op: "rules", flag: "answers", rules: [{ name: "default", segments: [1] }] },
    ],
  });
  const { revision } = await saveChanges(admin, { operations: [set("semantic", false)] });
  await saveChanges(admin, {
    operations: [{ op: "define-environment", name: "production", definition: { protected: true } }],
  });
  const ada = (await addUser(admin, "ada", "editor")).context;
  const bo = (await addUser(admin, "bo", "editor")).context;
  const propose = (...operations) => saveChanges(ada, { operations }).catch(({ details }) => details.id);
  const approve = async (who, id) =>
    approveRequest(who, id, { digest: (await readRequest(who, id)).preview.digest });
  const isOn = (flag) => stateOf(service.cache.get(), flag).enabled;
  return { ...api, ada, bo, propose, approve, isOn, revertible: revision };
}

test("no path goes round a protected environment", async () => {
  const { call, service, revertible } = await setUp();
  const batch = (...operations) => ["POST", "/api/changes", { operations }];
  const { revision } = service.cache.get();
  for (const path of [
    batch(set("search", false)),
    batch({ op: "pack", pack: "all", enabled: true }),
    batch({ op: "put", flag: "search", state: { enabled: false } }),
    batch({ op: "rules", flag: "search", rules: [{ name: "default" }] }),
    batch(create("new", { default: true })),
    batch(segment(1, ["7", "8"])),
    [
      "POST",
      "/api/changes?environment=staging",
      { operations: [{ ...set("answers", true), environment: "production" }] },
    ],
    ["PATCH", "/api/feature-flags/semantic/toggle"],
    ["PATCH", "/api/feature-flags/semantic?environment=staging", { requires: [] }],
    ["PATCH", "/api/feature-flags/semantic", { archived: true }],
    ["PATCH", "/api/feature-flags/search", { tags: ["scope:workspace"] }],
    ["DELETE", "/api/feature-flags/semantic"],
    ["PUT", "/api/workspaces/acme/feature-flags/semantic/override", { enabled: true }],
    ["PUT", "/api/environments/production", { protected: false }],
    ["POST", "/api/import", { features: [{ name: "search", enabled: false }] }],
    ["POST", "/api/import", { flags: { search: { kind: "entitlement" } } }],
    ["POST", `/api/revisions/${revertible}/revert`],
    ["POST", "/api/example-catalogue"],
  ])
    expect(await call(...path), JSON.stringify(path)).toMatchObject({
      status: 202,
      body: { request: { status: "open" } },
    });
  expect(service.cache.get().revision).toBe(revision);

  for (const path of [
    batch({ ...set("search", false), environment: "staging" }),
    batch(create("dark"), segment(2, ["7"])),
    ["PATCH", "/api/feature-flags/search", { label: "Search" }],
  ])
    expect((await call(...path)).status, JSON.stringify(path)).toBe(200);
});

test("a request is approved by someone else, saved once in its author's name, and asked for once", async () => {
  const { admin, ada, bo, propose, approve, isOn, call } = await setUp();
  const id = await propose(set("answers", true));
  expect(await propose(set("answers", true))).toBe(id);
  const waiting = async () => Promise.all([ada, bo].map(async (who) => (await listRequests(who)).waiting));
  expect(await waiting()).toEqual([0, 1]);
  await expect(saveRequest(ada, id)).rejects.toThrow("needs approval first");
  await expect(approve(ada, id)).rejects.toThrow("Nobody approves their own");
  await expect(approveRequest(bo, id, { digest: "old" })).rejects.toMatchObject({ code: "stale" });
  await approve(bo, id);
  expect([isOn("answers"), await waiting()]).toEqual([false, [1, 0]]);
  const saves = await Promise.allSettled([saveRequest(ada, id), saveRequest(bo, id)]);
  expect(saves.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  const [entry] = (await call("GET", "/api/revisions")).body.data;
  expect(entry).toMatchObject({
    actor: "ada@example.test",
    approvedBy: "bo@example.test",
    request: id,
    emergency: null,
  });
  await expect(cancelRequest(ada, id)).rejects.toThrow("already saved");

  const rejected = await propose(set("search", false));
  await rejectRequest(bo, rejected);
  await expect(saveRequest(admin, rejected, { emergency: "Now" })).rejects.toThrow("already rejected");
});

test("a token neither approves nor lends its maker a second name", async () => {
  const { admin, call, approve, propose } = await setUp();
  const cy = (await addUser(admin, "cy", "admin")).context;
  const { secret } = await createToken(cy, { name: "ci", type: "admin" });
  const { request } = (await call("POST", "/api/changes", { operations: [set("search", false)] }, secret))
    .body;
  await expect(approve(cy, request.id)).rejects.toThrow("Nobody approves their own");
  const made = (await call("POST", "/api/tokens", { name: "job", type: "admin" }, secret)).body;
  const second = (await call("POST", "/api/changes", { operations: [set("semantic", true)] }, made.secret))
    .body;
  await expect(approve(cy, second.request.id)).rejects.toMatchObject({ code: "forbidden" });
  const id = await propose(set("answers", true));
  const { digest } = (await call("GET", `/api/requests/${id}`)).body.preview;
  expect((await call("POST", `/api/requests/${id}/approve`, { digest })).status).toBe(403);
});

test("consequences that change after approval need approval again", async () => {
  const { admin, ada, bo, propose, approve, isOn, service } = await setUp();
  const id = await propose(set("search", false));
  await approve(bo, id);
  await saveChanges(admin, { operations: [set("answers", true)], emergency: "Demo" });
  await expect(saveRequest(ada, id)).rejects.toThrow(
    "New in its plan: Turn off answers in production because search goes off.",
  );
  expect([isOn("search"), (await readRequest(bo, id)).status]).toEqual([true, "open"]);

  await approve(bo, id);
  onTestFinished(watchRequests(service).close);
  await saveChanges(admin, { operations: [set("semantic", true)], emergency: "Demo" });
  await expect.poll(async () => (await listRequests(bo)).waiting).toBe(1);
  await approve(bo, id);
  expect((await saveRequest(ada, id)).changes).toHaveLength(3);
});

test("only an admin saves in an emergency, with a reason, and a workspace's own admin needs no approval", async () => {
  const { admin, ada, call, propose, isOn } = await setUp();
  const operations = [set("search", false)];
  await expect(saveChanges(ada, { operations, emergency: "Mine" })).rejects.toMatchObject({
    code: "forbidden",
  });
  await expect(saveChanges(admin, { operations, emergency: " " })).rejects.toThrow(
    "emergency: must give the reason",
  );
  const id = await propose(...operations);
  await expect(saveRequest(ada, id, { emergency: "Mine" })).rejects.toMatchObject({ code: "forbidden" });
  await saveRequest(admin, id, { emergency: "Search is down" });
  expect(isOn("search")).toBe(false);
  expect((await call("GET", "/api/revisions")).body.data[0]).toMatchObject({
    actor: "admin@example.test",
    emergency: "Search is down",
    approvedBy: null,
  });

  const own = (await addUser(admin, "own", "workspace-admin", ["acme"])).context;
  expect(
    (await saveOverrides(own, { workspace: "acme", overrides: [{ flag: "semantic", enabled: false }] }))
      .changes,
  ).toHaveLength(1);
});

test("an approval lapses when what its effects rest on changes, and only then", async () => {
  const { admin, ada, bo, propose, approve } = await setUp();
  const force = (...operations) => saveChanges(admin, { operations, emergency: "Set-up" });
  const rollout = (flag, percent) => ({
    op: "rules",
    flag,
    rules: [{ name: "flexibleRollout", parameters: { rollout: `${percent}` } }],
  });
  await force(segment(2, ["8"]), create("beta", { requires: ["search"] }), create("other"));
  const id = await propose(set("beta", true), {
    op: "rules",
    flag: "beta",
    rules: [{ name: "default", segments: [2] }],
  });
  const lapseAfter = async (...operations) => {
    await approve(bo, id);
    await force(...operations);
    return (await readRequest(bo, id)).drift;
  };

  expect(
    await lapseAfter(set("other", true), { op: "edit", flag: "beta", definition: { label: "Beta" } }),
  ).toBeNull();
  expect(await lapseAfter(segment(1, ["9"]), { ...rollout("search", 5), environment: "staging" })).toBeNull();
  expect(await lapseAfter(segment(2, ["8", "9"]))).toContain("that its effects rest on has changed");
  expect(await lapseAfter(rollout("search", 50))).toContain("that its effects rest on has changed");
  expect(await lapseAfter(create("child", { default: true, requires: ["beta"] }))).toContain(
    "New among its effects: child",
  );

  await approve(bo, id);
  const emptied = segment(2, []);
  await saveChanges(ada, {
    operations: [{ ...emptied, definition: { ...emptied.definition, constraints: [] } }],
  });
  await expect(saveRequest(ada, id)).rejects.toThrow(
    "New among its effects: beta: nobody → about 50% in production.",
  );
  expect((await readRequest(bo, id)).status).toBe("open");
  expect(await listPendingFlags(bo, "production")).toMatchObject([
    { request: { id }, flags: ["beta", "child"] },
  ]);
  expect(await listPendingFlags(bo, "staging")).toEqual([]);
});
