import { describe, expect, test } from "vitest";
import { accessLog } from "@/db/schema/access-log";
import { revisions } from "@/db/schema/history";
import { requestEvents, requests } from "@/db/schema/requests";
import { rolloutSteps } from "@/db/schema/studies";
import { teams } from "@/db/schema/teams";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { settleRequest } from "@/lib/service/requests/settle";
import { serveApi } from "../api";
import { query } from "../database";
import { openTestService } from "../service";
import { headersOfToken, headersOfUser } from "./callers";

const { service, admin, databaseUrl } = await openTestService();
const save = (...operations) => saveChanges(admin, { operations });
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const edit = (flag, definition) => ({ op: "edit", flag, definition });
const set = (flag, environment, enabled = true) => ({ op: "set", flag, environment, enabled });
const environment = (name, definition = {}) => ({ op: "define-environment", name, definition });
const segment = (id, value) => ({
  op: "define-segment",
  segment: id,
  definition: {
    name: `s${id}`,
    description: "",
    constraints: [{ contextName: "userId", operator: "IN", values: [value] }],
  },
});
const half = { name: "flexibleRollout", parameters: { rollout: "50", stickiness: "default", groupId: "g" } };
const rules = (flag, environment, rule) => ({ op: "rules", flag, environment, rules: [rule] });

await service.db.insert(teams).values([{ name: "platform" }, { name: "billing" }]);
await save(environment("staging"), environment("production"), environment("guarded", { protected: true }), {
  op: "define-workspace",
  workspace: "acme",
  definition: {},
});
const lowered = { development: "viewer", production: "viewer", guarded: "viewer" };
const headersOf = {
  stagingEditor: await headersOfUser(admin, "lowered", "editor", { environmentRoles: lowered }),
  raisedViewer: await headersOfUser(admin, "raised", "viewer", { environmentRoles: { staging: "editor" } }),
  viewerToken: await headersOfToken(admin, { role: "viewer" }),
  editorToken: await headersOfToken(admin, { role: "editor" }),
  stagingToken: await headersOfToken(admin, { environments: ["staging"] }),
  teamToken: await headersOfToken(admin, { teams: ["platform"] }),
};
// The last admin cannot be removed.
await headersOfUser(admin, "stays", "admin");
const full = await headersOfToken(admin, {});
const IN_STAGING = ["stagingEditor", "raisedViewer", "stagingToken", "editorToken"];
const IN_PRODUCTION = ["editorToken", "teamToken"];
const ALL = [...IN_STAGING, "teamToken"];

async function connect() {
  const { url } = await serveApi(service);
  return async (headers, route, body?) => {
    const [method, path] = route.split(" ");
    const response = await fetch(`${url}/api${path}`, {
      method,
      headers: { ...headers, origin: url, "content-type": "application/json" },
      body: JSON.stringify(body),
    });
    return { status: response.status, body: await response.json() };
  };
}

/** Changes with every write to flags, rollouts, requests or access. */
const written = () =>
  Promise.all([revisions, rolloutSteps, requestEvents, accessLog].map((table) => service.db.$count(table)));

let count = 0;
/** A new flag of the platform team, switched off. */
async function newFlag() {
  const flag = `f${++count}`;
  await save(create(flag, { owner: "platform" }));
  return flag;
}
const changes = (...operations) => ["POST /changes", { operations }];
const after = (before, ...operations) => save(...before).then(() => changes(...operations));
const withBillingChild = (flag, where) => [
  create(`${flag}.child`, { owner: "billing", requires: [flag] }),
  set(`${flag}.child`, where),
];
const stages = [
  { percent: 10, minSeconds: 3600 },
  { percent: 100, minSeconds: 3600 },
];
async function rollout(flag, environment, ask) {
  const { body } = await ask(full, "POST /rollouts", { flag, environment, stages });
  expect(body).toHaveProperty("id");
  return `POST /rollouts/${body.id}`;
}
async function schedule(ask, ...operations) {
  await ask(full, "POST /changes", { environment: "staging", operations, at: "2099-01-01T00:00:00Z" });
  return service.db.$count(requests);
}
async function paused(flag, environment, ask) {
  const route = await rollout(flag, environment, ask);
  await ask(full, `${route}/pause`, {});
  return route;
}

/** Who may, and the request about a flag. A refused request writes nothing, so the next caller reuses it. */
// biome-ignore format: a row is one line
const ROWS: [string, string[], (flag: string, ask) => unknown][] = [
  ["a switch in staging", ALL, (f) => changes(set(f, "staging"))],
  ["a switch in production", IN_PRODUCTION, (f) => [`PATCH /feature-flags/${f}/toggle?environment=production`, {}]],
  ["one batch in both", IN_PRODUCTION, (f) => changes(set(f, "staging"), set(f, "production"))],
  ["a schedule in production", IN_PRODUCTION, (f) => ["POST /changes", { operations: [set(f, "production")], at: "2099-01-01T00:00:00Z" }]],
  ["a request in a protected environment", IN_PRODUCTION, (f) => changes(set(f, "guarded"))],
  ["an emergency save", ["teamToken"], (f) => ["POST /changes", { operations: [set(f, "guarded")], emergency: "Outage" }]],
  ["a new flag that starts off", ALL, (f) => changes(create(`${f}.new`, { owner: "platform" }))],
  ["a new flag that starts on", IN_PRODUCTION, (f) => changes(create(`${f}.new`, { owner: "platform", default: true }))],
  ["a new flag with no owner", IN_STAGING, (f) => changes(create(`${f}.new`))],
  ["a label", ALL, (f) => changes(edit(f, { label: "Better" }))],
  ["a requirement", IN_PRODUCTION, (f) => after([create(`${f}.parent`)], edit(f, { requires: [`${f}.parent`] }))],
  ["a deletion", IN_PRODUCTION, (f) => changes({ op: "delete", flag: f })],
  ["giving a flag away", ["editorToken"], (f) => changes(edit(f, { owner: "billing" }))],
  ["taking a flag over", ["editorToken"], (f) => after([create(`${f}.other`, { owner: "billing" })], edit(`${f}.other`, { owner: "platform" }))],
  ["a rule that limits another team's flag", IN_STAGING, (f) => after(withBillingChild(f, "staging"), rules(f, "staging", half))],
  ["a segment that production uses", ["editorToken"], (f) => after([segment(count, "a"), edit(f, { owner: "billing" }), rules(f, "production", { name: "default", segments: [count] })], segment(count, "b"))],
  ["a pack of another team's flag", IN_STAGING, (f) => after([edit(f, { owner: "billing" })], { op: "define-pack", pack: f, definition: { flags: [f] } })],
  ["an override in production", IN_PRODUCTION, (f) => [`PUT /workspaces/acme/feature-flags/${f}/override?environment=production`, { enabled: true }]],
  ["confirming a variable", ["stagingToken"], () => changes({ op: "confirm", environment: "staging", envVar: `KEY_${count}`, confirmed: true })],
  ["an environment", [], (f) => changes(environment(f))],
  ["an import", IN_PRODUCTION, (f) => ["POST /import?environment=production", { version: 1, features: [{ name: f, enabled: true, strategies: [] }] }]],
  ["a revert in production", IN_PRODUCTION, async (f) => [`POST /revisions/${(await save(set(f, "production"))).revision}/revert`, {}]],
  ["pausing in staging", ALL, async (f, ask) => [`${await rollout(f, "staging", ask)}/pause`, {}]],
  ["pausing in production", IN_PRODUCTION, async (f, ask) => [`${await rollout(f, "production", ask)}/pause`, {}]],
  ["resuming in production", IN_PRODUCTION, async (f, ask) => [`${await paused(f, "production", ask)}/resume`, {}]],
  ["rolling back in production", IN_PRODUCTION, async (f, ask) => [`${await rollout(f, "production", ask)}/roll-back`, {}]],
  ["an alarm in production", IN_PRODUCTION, (f, ask) => rollout(f, "production", ask).then(() => [`POST /flags/${f}/alarm?environment=production`, {}])],
  ["an alarm that reaches another team's flag", IN_STAGING, async (f, ask) => { await rollout(f, "staging", ask); await save(...withBillingChild(f, "staging")); return [`POST /flags/${f}/alarm?environment=staging`, {}]; }],
  ["cancelling a schedule for production made from staging", IN_PRODUCTION, async (f, ask) => [`POST /requests/${await schedule(ask, set(f, "production"))}/cancel`, {}]],
  ["cancelling a schedule for another team's flag", IN_STAGING, async (f, ask) => { await save(edit(f, { owner: "billing" })); return [`POST /requests/${await schedule(ask, set(f, "staging"))}/cancel`, {}]; }],
  ["an invitation", [], (f) => ["POST /users", { email: `${f}@example.test`, role: "viewer" }]],
  ["a full token", [], () => ["POST /tokens", { name: "t", type: "admin" }]],
  ["a token for staging", ["stagingToken"], () => ["POST /tokens", { name: "t", type: "admin", environments: ["staging"] }]],
  ["a token for the team", ["teamToken"], () => ["POST /tokens", { name: "t", type: "admin", teams: ["platform"] }]],
  ["a token for more", [], () => ["POST /tokens", { name: "t", type: "admin", environments: ["staging", "production"], teams: ["platform", "billing"] }]],
  ["a backend token for staging", ["stagingToken"], () => ["POST /tokens", { name: "t", type: "backend", environment: "staging" }]],
  ["a backend token for the default environment", [], () => ["POST /tokens", { name: "t", type: "backend" }]],
];

test.each(ROWS)("%s", async (_name, allowed, prepare) => {
  const ask = await connect();
  const seen = {};
  let request;
  for (const [caller, headers] of Object.entries(headersOf)) {
    request ??= await prepare(await newFlag(), ask);
    const before = JSON.stringify(await written());
    const { status, body } = await ask(headers, ...request);
    const wrote = JSON.stringify(await written()) !== before;
    seen[caller] = status < 300 && wrote ? "wrote" : status === 403 && !wrote ? "refused" : [status, body];
    if (wrote) request = undefined;
  }
  const expected = Object.keys(headersOf).map((caller) => [
    caller,
    allowed.includes(caller) ? "wrote" : "refused",
  ]);
  expect(seen).toEqual(Object.fromEntries(expected));
});

test("a preview and a refusal name the flag, the environment and the way there", async () => {
  const [ask, flag] = [await connect(), await newFlag()];
  await save(...withBillingChild(flag, "staging"));
  const batch = { operations: [rules(flag, "staging", half)] };
  const message = `'${flag}.child' in 'staging', reached through '${flag}', is out of reach: its owner is 'billing', and this token changes only the flags of 'platform'.`;
  const preview = await ask(headersOf.teamToken, "POST /changes/preview", batch);
  expect(preview.body.outOfReach).toEqual([
    { flag: `${flag}.child`, environment: "staging", via: flag, message },
  ]);
  expect(JSON.stringify((await ask(headersOf.teamToken, "POST /changes", batch)).body)).toContain(message);
  expect((await ask(headersOf.raisedViewer, "POST /changes/preview", batch)).body.outOfReach).toBeUndefined();
});

describe("tokens", () => {
  const make = (ask, headers, fields) =>
    ask(headers, "POST /tokens", { name: "t", type: "admin", ...fields });
  const as = ({ body }) => ({ authorization: body.secret });

  test.each([
    { environments: [] },
    { teams: [] },
    { teams: ["nobody"] },
    { environments: ["nowhere"] },
    { type: "backend", role: "viewer" },
  ])("%j is refused by name", async (fields) => {
    const { status, body } = await make(await connect(), full, fields);
    expect([400, 422]).toContain(status);
    expect(JSON.stringify(body)).toContain(Object.keys(fields).at(-1));
  });

  test("none outlives the narrowed token that made it", async () => {
    const ask = await connect();
    const narrow = { environments: ["staging"], expiresAt: "2098-01-01T00:00:00Z" };
    const parent = await make(ask, full, narrow);
    for (const expiresAt of [null, "2099-01-01T00:00:00Z"])
      expect((await make(ask, as(parent), { ...narrow, expiresAt })).status).toBe(403);
    const child = await make(ask, as(parent), narrow);
    const grandchild = await make(ask, as(child), narrow);
    expect((await ask(as(parent), "GET /tokens")).body.data.map(({ id }) => id)).toEqual([child.body.id]);
    expect((await ask(as(child), `DELETE /tokens/${parent.body.id}`)).status).toBe(403);
    await ask(full, `DELETE /tokens/${parent.body.id}`);
    expect((await ask(as(grandchild), "GET /feature-flags")).status).toBe(403);
    const recorded = `select from access_log where action = 'token.revoked' and subject_id = '${grandchild.body.id}'`;
    expect(await query(databaseUrl, recorded)).toHaveLength(1);
  });

  test("deleting its only environment does not widen a token", async () => {
    const [ask, flag] = [await connect(), await newFlag()];
    await save(environment("brief"));
    const token = as(await make(ask, full, { environments: ["brief"] }));
    await save(environment("brief", null));
    for (const operation of [set(flag, "staging"), edit(flag, { label: "Mine" })])
      expect((await ask(token, ...changes(operation))).status).toBe(403);
  });

  test.each([true, false])("removing a user with revokeTokens=%s", async (revoke) => {
    const ask = await connect();
    const leaver = await headersOfUser(admin, `leaver-${revoke}`, "admin");
    const child = await make(ask, as(await make(ask, leaver, {})), {});
    const { id } = (await ask(full, "GET /users")).body.data.find(({ name }) => name === `leaver-${revoke}`);
    expect((await ask(full, `GET /users/${id}/tokens`)).body.data).toHaveLength(2);
    const { body } = await ask(full, `DELETE /users/${id}?revokeTokens=${revoke}`);
    expect([body.revokedTokens.length, body.remainingTokens.length]).toEqual(revoke ? [2, 0] : [0, 2]);
    expect((await ask(as(child), "GET /feature-flags")).status).toBe(revoke ? 403 : 200);
  });
});

describe("roles by environment", () => {
  async function newEditor(ask, name) {
    const headers = await headersOfUser(admin, name, "editor");
    const { id } = (await ask(full, "GET /users")).body.data.find((user) => user.name === name);
    return { id, headers, change: (body) => ask(full, `PATCH /users/${id}`, { role: "editor", ...body }) };
  }

  test("apply at once, and stay unless replaced", async () => {
    const [ask, flag] = [await connect(), await newFlag()];
    const { headers, change } = await newEditor(ask, "kim");
    expect((await change({ environmentRoles: { nowhere: "viewer" } })).status).toBeGreaterThan(399);
    await change({ environmentRoles: { production: "viewer" } });
    expect((await change({})).body.environmentRoles).toEqual({ production: "viewer" });
    expect((await ask(headers, ...changes(set(flag, "production")))).status).toBe(403);
    await change({ environmentRoles: {} });
    expect((await ask(headers, ...changes(set(flag, "production")))).status).toBe(200);
  });

  test("a schedule is held when its author may no longer write there", async () => {
    const [ask, flag] = [await connect(), await newFlag()];
    const { headers, change } = await newEditor(ask, "lee");
    await ask(headers, "POST /changes", {
      operations: [set(flag, "production")],
      at: "2097-01-01T00:00:00Z",
    });
    await change({ environmentRoles: { production: "viewer" } });
    const [{ id }] = await query(
      databaseUrl,
      "update proposals set run_at = now() - interval '1 second' where author ->> 'name' = 'lee@example.test' returning id",
    );
    await settleRequest({ service, actor: { type: "system", name: "Schedule" } }, id, true);
    const { body } = await ask(full, `GET /requests/${id}`);
    expect(body).toMatchObject({ status: "held", reason: expect.stringContaining("production") });
  });
});
