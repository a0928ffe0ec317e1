import { expect, test } from "vitest";
import { describeAccess } from "@/components/access-log/describe-access";
import { serveApi } from "@/test/api";
import { query } from "@/test/database";
import { openTestService, userActor } from "@/test/service";
import { FILL_SETTINGS } from "@/test/stored-data/fill";
import { addUser, PASSWORD, tokenOf } from "@/test/users";
import { saveChanges } from "../changes/save-changes";
import { deleteTeam } from "../teams/delete-team";
import { putTeam } from "../teams/put-team";
import { createToken } from "../tokens/create-token";
import { revokeToken } from "../tokens/revoke-token";
import { listTokensOfUser } from "../tokens/tokens-of-user";
import { changeRole } from "../users/change-role";
import { inviteUser } from "../users/invite-user";
import { prepareFirstAdmin } from "../users/prepare-first-admin";
import { redeemLink } from "../users/redeem-link";
import { removeUser } from "../users/remove-user";
import { resetPassword } from "../users/reset-password";
import { startSsoSession } from "../users/start-sso-session";
import { createWebhook, deleteWebhook, editWebhook, replaceWebhookSecret } from "../webhooks/manage-webhooks";
import { addWorkspaceAdmin, removeWorkspaceAdmin } from "../workspaces/workspace-admins";
import { listAccessLog } from "./read-access-log";

const { service, admin, as, databaseUrl } = await openTestService({
  ...FILL_SETTINGS,
  FLAGYARD_OIDC_VIEWER_GROUPS: "support",
  FLAGYARD_ADMIN_TOKEN: "an-admin-token",
  FLAGYARD_ADMIN_EMAIL: "first@example.test",
  FLAGYARD_ADMIN_PASSWORD: PASSWORD,
});
const save = (...operations) => saveChanges(admin, { operations });

let seen = 0;
/** The sentences since the last call. */
async function news() {
  const fresh = (await listAccessLog(admin)).data.filter(({ id }) => id > seen).reverse();
  seen = fresh.at(-1)?.id ?? seen;
  return fresh.map((entry) => `${entry.actor} ${describeAccess(entry)}`.replaceAll("@example.test", ""));
}

test("an account is recorded from its start to its removal, and a refused or empty change is not", async () => {
  await prepareFirstAdmin(service);
  const [first] = await query(databaseUrl, "select id from users");
  await expect(changeRole(admin, { id: first.id, role: "viewer" })).rejects.toThrow("last admin");
  const { id, email } = await addUser(admin, "member", "viewer");
  await expect(inviteUser(admin, { email, role: "admin" })).rejects.toThrow("already");
  await changeRole(admin, { id, role: "viewer" });
  await expect(changeRole(admin, { id, role: "workspace-admin", workspaces: ["none"] })).rejects.toThrow(
    "none",
  );
  await changeRole(admin, { id, role: "editor", environmentRoles: { production: "viewer" } });
  const link = await resetPassword(as({ type: "system", name: "flagyard reset-password" }), { id });
  await redeemLink(service, { token: tokenOf(link.url), password: PASSWORD });
  await removeUser(admin, { id });
  expect(await news()).toEqual([
    "Server settings created an account for first as an admin, because there was no user yet.",
    "admin invited member as a viewer.",
    "member accepted their invitation.",
    "admin changed member from a viewer to an editor and made them viewer in production.",
    "flagyard reset-password reset the password of member.",
    "member chose a new password.",
    "admin removed member, who was an editor (viewer in production).",
  ]);
});

test("single sign-on records what it changes, and not each sign-in", async () => {
  const signOn = (subject, group, email = `${subject}@example.test`) =>
    startSsoSession(service, service.settings.oidc, {
      subject,
      name: subject,
      email,
      emailVerified: true,
      groups: [group],
    });
  await signOn("dev", "developers");
  await signOn("dev", "developers");
  const [{ id }] = await query(databaseUrl, "select id from users where name = 'dev'");
  await createToken(as(userActor("admin", "dev")), { name: "Theirs", type: "admin" });
  await signOn("dev", "support", "moved@example.test");
  expect(await listTokensOfUser(admin, { id })).toMatchObject([{ owner: "moved@example.test" }]);
  await inviteUser(admin, { email: "guest@example.test", role: "viewer" });
  await signOn("guest", "support");
  expect(await news()).toEqual([
    "Single sign-on created an account for dev as an editor.",
    "dev created the admin token “Theirs”.",
    "Single sign-on changed dev from an editor to a viewer.",
    "Single sign-on changed the address of dev to moved.",
    "admin invited guest as a viewer.",
    "guest accepted their invitation.",
  ]);
});

test("workspace admins and tokens are recorded, also when a deletion takes them", async () => {
  await save(
    ...["acme", "globex"].map((workspace) => ({ op: "define-workspace", workspace, definition: {} })),
    { op: "define-environment", name: "qa", definition: {} },
  );
  for (const workspace of ["acme", "globex", "globex"])
    await addWorkspaceAdmin(admin, { workspace, email: "customer@example.test" });
  const [{ subjectId }] = (await listAccessLog(admin)).data;
  await removeWorkspaceAdmin(admin, { workspace: "acme", id: subjectId });
  await revokeToken(admin, { id: (await createToken(admin, { name: "CI", type: "admin" })).id });
  await createToken(admin, { name: "Shop", type: "backend", environment: "qa" });
  const { revision } = await save(
    { op: "define-environment", name: "qa", definition: null },
    { op: "define-workspace", workspace: "globex", definition: null },
  );
  expect(await news()).toEqual([
    "admin invited customer as a workspace admin of acme.",
    "admin made customer an admin of globex.",
    "admin removed customer as an admin of acme.",
    "admin created the admin token “CI”.",
    "admin revoked the admin token “CI”.",
    "admin created the backend token “Shop” for qa.",
    `admin revoked the backend token “Shop” for qa, because revision ${revision} deleted its environment.`,
    `admin removed customer as an admin of globex, because revision ${revision} deleted the workspace.`,
  ]);
});

test("a webhook is recorded without its secret or the path of its URL", async () => {
  const { id, secret } = await createWebhook(admin, { name: "Chat", url: "http://127.0.0.1:9/hidden-1" });
  await editWebhook(admin, { id, name: "Chat", url: "http://127.0.0.1:9/hidden-1" });
  await editWebhook(admin, { id, url: "http://127.0.0.1:9/hidden-2" });
  await editWebhook(admin, { id, enabled: false, environments: ["staging"] });
  const replaced = await replaceWebhookSecret(admin, { id });
  await deleteWebhook(admin, { id });
  expect(await news()).toEqual([
    "admin created the webhook “Chat”, which posts to http://127.0.0.1:9.",
    "admin gave the webhook “Chat” a new URL.",
    "admin turned the webhook “Chat” off and changed its environments from any to staging.",
    "admin replaced the signing secret of the webhook “Chat”.",
    "admin deleted the webhook “Chat”, which posted to http://127.0.0.1:9.",
  ]);
  const stored = JSON.stringify(await query(databaseUrl, "select * from access_log"));
  for (const hidden of ["hidden", secret, replaced.secret]) expect(stored).not.toContain(hidden);
});

test("teams are recorded with their members, and with what is limited to them", async () => {
  const { email } = await inviteUser(admin, { email: "payer@example.test", role: "viewer" });
  const [{ subjectId: id }] = (await listAccessLog(admin)).data;
  for (const members of [["first@example.test"], ["first@example.test"], [email]])
    await putTeam(admin, { name: "billing", members });
  await putTeam(admin, { name: "billing", group: "finance" });
  const webhook = await createWebhook(admin, { name: "Bills", url: "http://127.0.0.1:9" });
  await editWebhook(admin, { id: webhook.id, teams: ["billing"] });
  await createToken(admin, { name: "CI", type: "admin", role: "editor", teams: ["billing"] });
  await expect(deleteTeam(admin, { name: "billing" })).rejects.toMatchObject({ code: "in_use" });
  await removeUser(admin, { id });
  await putTeam(admin, { name: "spare", members: [] });
  await deleteTeam(admin, { name: "spare" });
  expect(await news()).toEqual([
    "admin invited payer as a viewer.",
    "admin created the team billing with first.",
    "admin added payer to the team billing and removed first from the team billing.",
    "admin tied the team billing to the single sign-on group finance.",
    "admin created the webhook “Bills”, which posts to http://127.0.0.1:9.",
    "admin changed the teams of the webhook “Bills” from any to billing.",
    "admin created the admin token “CI” (editor, only the flags of billing).",
    "admin removed payer, who was a viewer and a member of billing.",
    "admin created the team spare.",
    "admin deleted the team spare.",
  ]);
});

test.each(["update access_log set actor = 'x'", "delete from access_log", "truncate access_log"])(
  "the database refuses: %s",
  (statement) => expect(query(databaseUrl, statement)).rejects.toThrow("append-only"),
);

test("the API pages and filters, and its CSV holds every match with formulas as text", async () => {
  const { url } = await serveApi(service);
  const get = (search) =>
    fetch(`${url}/api/access-log?${search}`, { headers: { Authorization: "an-admin-token" } });
  await query(
    databaseUrl,
    `insert into access_log (actor, actor_type, action, subject)
     select 'bulk', 'system', 'team.deleted', '=1+' || n from generate_series(1, 501) n`,
  );
  const subjects = async (search) => (await (await get(search)).json()).data.map(({ subject }) => subject);
  const { next } = await (await get("actor=bulk&limit=2")).json();
  expect(await subjects(`kind=team&limit=2&before=${next}`)).toEqual(["=1+499", "=1+498"]);
  expect(await subjects("search=%2B501")).toEqual(["=1+501"]);
  for (const none of ["search=%25", "actor=bulk&kind=token", "until=2020-01-01T00:00:00Z"])
    expect(await subjects(none)).toEqual([]);
  for (const bad of ["kind=flag", "limit=101", "before=99999999999", "search=%00"])
    expect((await get(bad)).status).toBe(400);

  const lines = (await (await get("format=csv&actor=bulk")).text()).trim().split("\r\n");
  expect(lines).toHaveLength(502);
  expect(lines[501]).toContain("'=1+501");
});
