import { expect, onTestFinished, test } from "vitest";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";
import { previewChanges } from "../changes/preview-changes";
import { saveChanges } from "../changes/save-changes";
import { putTeam } from "../teams/put-team";
import { createToken } from "../tokens/create-token";
import { removeUser } from "../users/remove-user";
import { approveRequest, cancelRequest, rejectRequest } from "./decide";
import { listRequests } from "./list-requests";
import { readRequest } from "./read-request";
import { saveRequest } from "./save-request";
import { settleRequest } from "./settle";
import { watchRequests } from "./watch-requests";

const mail = (name) => `${name}@example.test`;
const set = (flag, enabled) => ({ op: "set", flag, enabled });
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const edit = (flag, definition) => ({ op: "edit", flag, definition });
const production = (definition) => ({ op: "define-environment", name: "production", definition });
const percent = (rollout) => ({ name: "flexibleRollout", parameters: { rollout, stickiness: "userId" } });
const limit = { op: "rules", flag: "api", rules: [percent("50")] };
const segment = (values) => ({
  op: "define-segment",
  segment: 1,
  definition: {
    name: "Staff",
    description: "",
    constraints: [{ contextName: "userId", operator: "IN", values }],
  },
});
const refused = (code, words) => ({ code, message: expect.stringContaining(words) });

/** Platform (pat and pia) owns `api`, which `invoices` of billing (bea) requires. Al and Amy are admins. */
async function setUp() {
  const api = await openApi({ FLAGYARD_ENVIRONMENT: "production" });
  const { admin, databaseUrl } = api;
  const roles = { pat: "editor", pia: "editor", bea: "editor", eve: "editor", al: "admin", amy: "admin" };
  const rows = await query(
    databaseUrl,
    `insert into users (email, name, role) values ${Object.entries(roles).map(([name, role]) => `('${mail(name)}', '${name}', '${role}')`)}
     returning id, email, name, role`,
  );
  const who = Object.fromEntries(
    rows.map((user) => [user.name, { ...admin, actor: { type: "user", ...user } }]),
  );
  const team = (name, members, by = admin) => putTeam(by, { name, members: members.map(mail) });
  await team("platform", ["pat", "pia"]);
  await team("billing", ["bea"]);
  const force = (...operations) => saveChanges(admin, { operations, emergency: "Set-up" });
  await force(
    create("api", { default: true, owner: "platform" }),
    create("invoices", { default: true, requires: ["api"], owner: "billing" }),
    create("refunds", { owner: "billing" }),
    create("banner"),
    segment(["7"]),
    { op: "rules", flag: "refunds", rules: [{ name: "default", segments: [1] }] },
    production({ ownersApprove: true }),
  );
  const ask = (author, operations = [limit], more = {}) =>
    saveChanges(author, { operations, ...more }).then(
      () => expect.unreachable("It was saved at once."),
      (error) => (error.code === "deferred" ? error.details.id : Promise.reject(error)),
    );
  const read = (id, by = admin) => readRequest(by, id);
  const approve = async (by, id) => approveRequest(by, id, { digest: (await read(id)).preview.digest });
  const missing = async (id) => (await read(id)).missing.map(({ team }) => team);
  const waiting = async () => {
    const pages = await Promise.all(Object.values(who).map((each) => listRequests(each, { view: "mine" })));
    return Object.keys(who).filter((_, index) => pages[index].waiting > 0 && pages[index].data.length > 0);
  };
  return { ...api, ...who, team, force, ask, read, approve, missing, waiting };
}

test("a request stays open until each team has approved, and history names them all", async () => {
  const { pat, pia, bea, eve, al, ask, read, approve, waiting, call } = await setUp();
  expect(await previewChanges(pat, { operations: [limit] })).toMatchObject({
    needsTeams: ["billing", "platform"],
  });
  const id = await ask(pat);
  expect(await waiting()).toEqual(["pia", "bea"]);
  await expect(approve(pat, id)).rejects.toMatchObject(refused("forbidden", "their own"));
  for (const outsider of [eve, al])
    await expect(approve(outsider, id)).rejects.toMatchObject(
      refused("forbidden", "the billing and platform teams"),
    );

  expect(await approve(pia, id)).toMatchObject({
    status: "open",
    approvedBy: null,
    approvals: [{ by: mail("pia"), teams: ["platform"] }],
    missing: [{ team: "billing", admins: false, membersChanged: false, approvers: [mail("bea")] }],
  });
  expect(await waiting()).toEqual(["bea"]);
  await expect(approve(pia, id)).rejects.toMatchObject(refused("stale", "would add nothing"));
  await expect(saveRequest(pat, id)).rejects.toMatchObject(refused("stale", "needs approval"));
  expect((await read(id, bea)).may).toMatchObject({ approve: true, approveLast: true });

  const approvedBy = `${mail("pia")}, ${mail("bea")}`;
  expect(await approve(bea, id)).toMatchObject({ status: "approved", approvedBy, missing: [] });
  expect(await waiting()).toEqual(["pat"]);
  await saveRequest(pat, id);
  expect((await call("GET", "/api/history")).body.data[0]).toMatchObject({ approvedBy });
});

test("approvals at the same moment both count, drift withdraws all, and one person can answer for two teams", async () => {
  const { pat, pia, bea, ask, read, approve, missing, force, team } = await setUp();
  const id = await ask(pat);
  await Promise.all([approve(pia, id), approve(bea, id)]);
  expect((await read(id)).status).toBe("approved");
  await force(create("receipts", { default: true, requires: ["invoices"] }));
  await expect(saveRequest(pat, id)).rejects.toMatchObject(refused("stale", "receipts"));
  expect(await read(id)).toMatchObject({ status: "open", approvals: [] });

  await approve(pia, id);
  await force(set("receipts", false));
  await approve(bea, id);
  expect(await missing(id)).toEqual(["platform"]);

  await team("billing", ["bea", "pia"]);
  expect(await approve(pia, await ask(pat, [set("api", false)]))).toMatchObject({ status: "approved" });
});

test("every way of writing asks the owner", async () => {
  const { pat, call, ask, missing, force } = await setUp();
  const recreated = [{ op: "delete", flag: "refunds" }, create("refunds", { default: true })];
  await expect(ask(pat, recreated)).rejects.toMatchObject({ code: "invalid" });
  for (const operations of [
    [set("refunds", true)],
    [edit("refunds", { requires: ["banner"] })],
    [edit("refunds", { archived: true })],
    [{ op: "delete", flag: "refunds" }],
    [edit("refunds", { owner: "platform" })],
    [edit("refunds", { owner: null })],
    [edit("invoices", { owner: null }), set("invoices", false)],
    [segment(["7", "8"])],
  ])
    expect(await missing(await ask(pat, operations)), JSON.stringify(operations)).toEqual(["billing"]);
  expect(await missing(await ask(pat, [set("banner", true)]))).toEqual([null]);
  await saveChanges(pat, {
    operations: [edit("refunds", { label: "Refunds" }), { ...limit, environment: "development" }],
  });

  const file = (await call("GET", "/api/export")).body;
  const { revision } = await force({ op: "rules", flag: "api", rules: [percent("80")] });
  const promotion = (await call("GET", "/api/compare?from=development&to=production")).body;
  for (const [path, body] of [
    [`/api/revisions/${revision}/revert`, {}],
    ["/api/changes", { operations: promotion.operations }],
    ["/api/import", file],
    ["/api/changes", { operations: [limit], at: "2999-01-01T00:00:00Z" }],
  ]) {
    const answer = await call("POST", path, body);
    expect(
      answer.body.request?.missing.map(({ team }) => team),
      JSON.stringify(answer.body),
    ).toEqual(["billing", "platform"]);
  }

  // Its first stage changes no answer. Its last one does.
  await force({ op: "rules", flag: "api", rules: [percent("10")] });
  const rollout = {
    op: "rollout",
    flag: "api",
    stages: [10, 100].map((percent) => ({ percent, minSeconds: 60 })),
  };
  expect(await previewChanges(pat, { operations: [rollout] })).toMatchObject({
    effects: [],
    needsTeams: ["billing", "platform"],
  });
});

test("neither another owner nor lifting the setting frees a request", async () => {
  const { pat, pia, bea, eve, al, amy, service, ask, read, approve, missing, force, team, waiting } =
    await setUp();
  await team("growth", ["eve"]);
  const id = await ask(pat);
  await approve(pia, id);
  await force(edit("invoices", { owner: "growth" }));
  const watcher = watchRequests(service);
  onTestFinished(watcher.close);
  await expect.poll(waiting).toEqual(["bea", "eve"]);
  await watcher.close();
  expect((await read(id)).events.at(-1).text).toBe("It needs approval from the billing and growth teams.");

  const lifting = await ask(al, [production({ ownersApprove: false }), set("refunds", true)]);
  await approve(bea, lifting);
  expect((await read(lifting)).missing).toMatchObject([{ team: null, admins: true }]);
  expect((await approve(amy, lifting)).status).toBe("approved");
  expect(await missing(await ask(al, [production({ ownersApprove: false })]))).toEqual([null]);
  await force(production({ protected: false }));
  await expect(approve(pat, id)).rejects.toMatchObject({ code: "forbidden" });
  await approve(eve, id);
  expect(await missing(id)).toEqual(["billing"]);
});

test("changing a team's members is no way round it", async () => {
  const { admin, pat, bea, eve, al, amy, service, ask, read, approve, team } = await setUp();
  const { secret } = await createToken(al, { name: "ci", type: "admin" });
  const token = { ...admin, actor: service.tokens.find(secret) };
  await team("billing", ["bea", "al"]);
  const [mine, theirs] = [await ask(token, [set("refunds", true)]), await ask(pat, [set("invoices", false)])];
  await expect(approve(al, mine)).rejects.toMatchObject(refused("forbidden", "their own"));
  await expect(approve(token, theirs)).rejects.toMatchObject(refused("forbidden", "signed-in person"));

  await team("billing", ["bea", "eve"], amy);
  await expect(approve(eve, mine)).rejects.toMatchObject(refused("forbidden", "when the request was opened"));
  await team("billing", ["eve"], token);
  expect((await read(mine)).missing).toEqual([
    { team: "billing", admins: false, membersChanged: true, approvers: [] },
  ]);
  for (const each of [amy, bea, eve])
    await expect(approve(each, mine)).rejects.toMatchObject({ code: "forbidden" });
  expect((await read(theirs)).missing).toMatchObject([
    { admins: true, approvers: [mail("al"), mail("amy")] },
  ]);
  expect((await approve(amy, theirs)).status).toBe("approved");

  const again = await ask(al, [edit("refunds", { archived: true })]);
  await removeUser(al, { id: eve.actor.id });
  await expect(approve(amy, again)).rejects.toMatchObject({ code: "forbidden" });
});

test("a schedule is held when an approver has left or was demoted, and keeps its other approvals", async () => {
  const { admin, pat, pia, bea, amy, databaseUrl, ask, read, approve, team } = await setUp();
  const id = await ask(pat, [limit], { at: "2999-01-01T00:00:00Z" });
  await approve(pia, id);
  await approve(bea, id);
  await query(databaseUrl, "update proposals set run_at = now()");
  const fire = () => settleRequest(admin, id, true).then(() => read(id));
  await team("billing", []);
  expect(await fire()).toMatchObject({
    status: "held",
    reason: `${mail("bea")} can no longer approve it. It needs approval from an admin in place of the billing team.`,
    approvals: [{ by: mail("pia") }],
  });
  await approve(amy, id);
  await query(
    databaseUrl,
    `update users set environment_roles = '{"production": "viewer"}' where name = 'pia'`,
  );
  expect(await fire()).toMatchObject({ status: "held", missing: [{ team: "platform", admins: true }] });
  await approve(amy, id);
  expect(await fire()).toMatchObject({ status: "saved", approvedBy: mail("amy") });

  const unreviewed = await ask(pat, [limit], { environment: "development", at: "2999-01-01T00:00:00Z" });
  await query(
    databaseUrl,
    `update users set environment_roles = '{"development": "viewer"}' where name = 'pat'`,
  );
  await query(databaseUrl, "update proposals set run_at = now()");
  await settleRequest(admin, unreviewed, true);
  expect((await read(unreviewed)).reason).toBe(`${mail("pat")} can no longer change 'api' in 'development'.`);
});

test("only its author, an approver or an admin closes a request", async () => {
  const { pat, bea, eve, al, ask, read } = await setUp();
  for (const close of [cancelRequest, rejectRequest])
    for (const closer of [pat, bea, al]) {
      const id = await ask(pat);
      expect((await read(id, eve)).may).toMatchObject({ approve: false, reject: false, cancel: false });
      await expect(close(eve, id)).rejects.toMatchObject(refused("forbidden", "Only its author"));
      await close(closer, id);
    }
});

test("an approval from release 0.1.0 counts, but not for a team", async () => {
  const { pat, bea, databaseUrl, ask, approve, missing } = await setUp();
  const [free, owned] = [await ask(pat, [set("banner", true)]), await ask(pat, [set("refunds", true)])];
  for (const id of [free, owned]) await approve(bea, id);
  await query(databaseUrl, "update proposals set needs = null, approvals = '[]'");
  await saveRequest(pat, free);
  await expect(saveRequest(pat, owned)).rejects.toMatchObject(refused("stale", "the billing team"));
  expect(await missing(owned)).toEqual(["billing"]);
});
