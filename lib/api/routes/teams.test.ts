import { expect, onTestFinished, test } from "vitest";
import { importFile } from "@/lib/service/files/import-file";
import { findSessionUser } from "@/lib/service/users/find-session-user";
import { startSsoSession } from "@/lib/service/users/start-sso-session";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";
import { startReceiver } from "@/test/receiver";
import { addUser } from "@/test/users";

const OIDC = {
  FLAGYARD_OIDC_ISSUER: "https://id.example.test",
  FLAGYARD_OIDC_CLIENT_ID: "flagyard",
  FLAGYARD_OIDC_EDITOR_GROUPS: "staff",
};

test("a team is filled by hand and by its group", async () => {
  const { call, service, databaseUrl } = await openApi({ ...OIDC, FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true" });
  await addUser({ service, actor: { type: "system", name: "test" } }, "ada", "admin");
  const put = (body) => call("PUT", "/api/teams/billing", body);
  const since = () => query(databaseUrl, "select since from team_members");
  async function teamsAfterSignIn(groups, groupsWithheld = false) {
    const person = { subject: "bo", name: "Bo", email: "bo@example.test", emailVerified: true };
    const { id } = await startSsoSession(service, service.settings.oidc, {
      ...person,
      groups,
      groupsWithheld,
    });
    return (await findSessionUser(service, id)).teams;
  }

  expect((await put({ members: ["bo@example.test"] })).body.error.message).toContain("bo@example.test");
  expect((await call("GET", "/api/teams")).body.data).toEqual([]);
  await put({ members: ["Ada@example.test"], group: "pay" });
  const joined = await since();
  await put({ members: ["ada@example.test"] });
  expect(await since()).toEqual(joined);

  expect(await teamsAfterSignIn(["staff", "pay"])).toEqual(["billing"]);
  expect(await teamsAfterSignIn(undefined, true)).toEqual(["billing"]);
  expect(await teamsAfterSignIn(["staff"])).toBeUndefined();
  await teamsAfterSignIn(["staff", "pay"]);
  expect((await put({})).body.fromGroup).toEqual(["bo@example.test"]);
  expect((await put({ group: "money" })).body.members).toEqual(["ada@example.test"]);
  await put({ members: ["bo@example.test"] });
  expect(await teamsAfterSignIn(["staff"])).toEqual(["billing"]);

  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  for (const [kind, fields] of Object.entries({ token: { type: "admin" }, webhook: { url: receiver.url } })) {
    const made = await call("POST", `/api/${kind}s`, { name: "Ours", teams: ["billing"], ...fields });
    expect((await call("DELETE", "/api/teams/billing")).body.error.message).toContain(`${kind} 'Ours'`);
    await call("DELETE", `/api/${kind}s/${made.body.id}`);
  }
  await call("DELETE", "/api/teams/billing");
  const log = await query(databaseUrl, "select action from access_log where subject = 'billing' order by id");
  expect(log.map(({ action }) => action)).toEqual([
    "team.created",
    ...Array(5).fill("team.changed"),
    "team.deleted",
  ]);
});

test("owner, expiry and ownersApprove are saved, listed, reverted and recorded by hand", async () => {
  const { call, databaseUrl } = await openApi();
  const edit = (body) => call("PATCH", "/api/feature-flags/invoices", body);
  const read = async () => (await call("GET", "/api/feature-flags/invoices")).body;
  const listed = async (path) => (await call("GET", path)).body.data;
  const revertLast = async (options = {}) =>
    call("POST", `/api/revisions/${(await listed("/api/revisions"))[0].revision}/revert`, options);
  await call("POST", "/api/feature-flags", { name: "old", expiresAt: "2020-01-01T09:00:00+01:00" });
  await call("POST", "/api/feature-flags", { name: "later", expiresAt: "2999-01-01" });
  await call("POST", "/api/feature-flags", { name: "invoices", kind: "operational" });

  expect((await edit({ owner: "billing" })).body.error.message).toContain("no team 'billing'");
  expect((await edit({ expiresAt: "2030-02-30" })).body.error.message).toContain("must be a date");
  await call("PUT", "/api/teams/billing", {});
  const fields = { owner: "billing", expiresAt: "2020-01-31" };
  await edit(fields);
  await revertLast();
  expect([(await read()).owner, (await read()).expiresAt]).toEqual([undefined, undefined]);
  await revertLast();
  await call("POST", "/api/feature-flags/cache/refresh");
  expect(await listed("/api/feature-flags?owner=billing")).toMatchObject([fields]);
  expect(await listed("/api/stale-flags")).toMatchObject([
    { flag: "invoices", owner: "billing", reasons: [{ type: "expired", since: "2020-01-31" }] },
    { flag: "old" },
  ]);
  expect(await listed("/api/stale-flags?owner=billing")).toHaveLength(1);
  expect((await listed("/api/teams"))[0].flags).toBe(1);
  expect((await call("DELETE", "/api/teams/billing")).status).toBe(409);

  await query(databaseUrl, "update flags set owner = null where key = 'invoices'");
  const [{ to_value }] = await query(databaseUrl, "select to_value from history order by id desc limit 1");
  expect([to_value.owner, to_value.expiresAt]).toEqual([undefined, "2020-01-31"]);

  const staging = async () => (await listed("/api/environments")).find(({ name }) => name === "staging");
  const define = (definition) =>
    call("POST", "/api/changes", {
      operations: [{ op: "define-environment", name: "staging", definition }],
      emergency: "A test",
    });
  await define({ ownersApprove: true });
  expect(await staging()).toMatchObject({ protected: true, ownersApprove: true });
  await define({ protected: false });
  expect(await staging()).toMatchObject({ protected: false, ownersApprove: false });
  await define({ protected: true });
  await define({ ownersApprove: true });
  await revertLast({ emergency: "A test" });
  expect(await staging()).toMatchObject({ protected: true, ownersApprove: false });
});

test("an admin's import creates the teams that it names, and a silent file keeps the owner", async () => {
  const { call, service } = await openApi();
  const features = [
    { name: "invoices", project: "billing", enabled: true, strategies: [] },
    { name: "search", project: "default", enabled: true, strategies: [] },
  ];
  const owners = async () => (await call("GET", "/api/feature-flags")).body.data.map(({ owner }) => owner);
  const said = "The team 'billing' is created, with no members.";
  await call("POST", "/api/import", { features });
  expect(await owners()).toEqual([undefined, undefined]);
  const dry = await call("POST", "/api/import?projectsAsTeams=true&dryRun=true", { features });
  expect(dry.body.warnings).toContain(said);
  expect((await call("GET", "/api/teams")).body.data).toEqual([]);
  expect((await call("POST", "/api/import?projectsAsTeams=true", { features })).body.warnings).toContain(
    said,
  );

  await call("POST", "/api/import", "flags:\n  invoices:\n    expiresAt: 2030-01-31\n");
  expect(await owners()).toEqual(["billing", undefined]);
  const exported = (await call("GET", "/api/export")).body;
  expect(exported.flags[0]).toMatchObject({ owner: "billing", expiresAt: "2030-01-31" });
  await call("PATCH", "/api/feature-flags/invoices", { owner: null });
  await call("DELETE", "/api/teams/billing");
  const editor = { service, actor: { type: "user", id: "", name: "Bo", email: "", role: "editor" } };
  await expect(importFile(editor, Buffer.from(JSON.stringify(exported)))).rejects.toThrow(
    "no team 'billing'",
  );
  await call("POST", "/api/import", exported);
  expect((await call("GET", "/api/export")).body).toEqual(exported);
});
