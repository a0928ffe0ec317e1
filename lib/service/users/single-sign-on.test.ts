import { expect, test } from "vitest";
import { query } from "@/test/database";
import { openTestService } from "@/test/service";
import { addUser, logIn, PASSWORD, tokenOf } from "@/test/users";
import { TENANTS } from "@/test/workspaces";
import { saveChanges } from "../changes/save-changes";
import { approveRequest } from "../requests/decide";
import { readRequest } from "../requests/read-request";
import { putTeam } from "../teams/put-team";
import { createToken } from "../tokens/create-token";
import { changeRole } from "./change-role";
import { findSessionUser } from "./find-session-user";
import { inviteUser } from "./invite-user";
import { redeemLink } from "./redeem-link";
import { removeUser } from "./remove-user";
import { resetPassword } from "./reset-password";
import { startSsoSession } from "./start-sso-session";

const CLIENT = { FLAGYARD_OIDC_ISSUER: "https://id.example.test", FLAGYARD_OIDC_CLIENT_ID: "flagyard" };
const GROUPS = { FLAGYARD_OIDC_ADMIN_GROUPS: "ops", FLAGYARD_OIDC_EDITOR_GROUPS: "dev" };

async function open(env = {}) {
  const opened = await openTestService({ ...CLIENT, ...GROUPS, ...env });
  const { service } = opened;
  async function signOn(subject: string, groups: string[], more = {}) {
    const person = {
      subject,
      groups,
      name: subject,
      email: `${subject}@example.test`,
      emailVerified: true,
      ...more,
    };
    const { id } = await startSsoSession(service, service.settings.oidc, person);
    return { ...(await findSessionUser(service, id)), session: id };
  }
  return { ...opened, signOn };
}

const refused = (attempt, reason) => expect(attempt).rejects.toMatchObject({ reason });
const { service, admin, databaseUrl, signOn } = await open();
await signOn("first", ["dev", "ops"]);

test("the subject is the person, whatever becomes of their address", async () => {
  const { id } = await signOn("mover", ["dev"]);
  const email = "moved@example.test";
  expect(await signOn("mover", ["dev"], { email })).toMatchObject({ id, email });
  expect(await signOn("mover", ["dev"], { email: "first@example.test" })).toMatchObject({ id, email });
  await refused(signOn("heir", ["dev"], { email }), "email_taken");
  await refused(signOn("nameless", ["dev"], { email: undefined }), "no_email");
});

test("a new address frees nobody to approve what their token asked for, or from having emptied a team", async () => {
  const { service, admin, signOn } = await open();
  const person = async (...args) => ({ service, actor: await signOn(...args) });
  const [asker, member] = [await person("asker", ["ops"]), await person("member", ["dev"])];
  await signOn("bystander", ["ops"]);
  await putTeam(admin, { name: "billing", members: [member.actor.email] });
  await saveChanges(admin, {
    operations: [
      { op: "create", flag: "free" },
      { op: "create", flag: "owned", definition: { owner: "billing" } },
      { op: "define-environment", name: "development", definition: { ownersApprove: true } },
    ],
  });
  const { secret } = await createToken(asker, { name: "ci", type: "admin" });
  const token = { service, actor: service.tokens.find(secret) };
  for (const flag of ["free", "owned"])
    await expect(saveChanges(token, { operations: [{ op: "set", flag, enabled: true }] })).rejects.toThrow(
      "waits for approval",
    );
  await putTeam(asker, { name: "billing", members: [] });

  const renamed = await person("asker", ["ops"], { email: "renamed@example.test" });
  const { digest } = (await readRequest(renamed, 1)).preview;
  await expect(approveRequest(renamed, 1, { digest })).rejects.toThrow("Nobody approves their own");
  expect((await readRequest(renamed, 2)).missing).toMatchObject([{ team: "billing", approvers: [] }]);
});

test("the same subject at another issuer is someone else", async () => {
  const other = await open({ DATABASE_URL: databaseUrl, FLAGYARD_OIDC_ISSUER: "https://other.example.test" });
  await refused(other.signOn("first", ["ops"], { emailVerified: false }), "unverified_email");
});

test("a verified address takes up an invitation, whose link then ends", async () => {
  const { url } = await inviteUser(admin, { email: "invited@example.test", role: "viewer" });
  await refused(signOn("invited", ["dev"], { emailVerified: false }), "unverified_email");
  expect(await signOn("invited", ["dev"])).toMatchObject({ role: "editor", passwordless: true });
  await expect(redeemLink(service, { token: tokenOf(url), password: PASSWORD })).rejects.toThrow(/expired/);
});

test("losing every group ends the sessions, and the role that a password would give", async () => {
  const { email } = await addUser(admin, "leaver", "viewer");
  const { session } = await signOn("leaver", ["ops"]);
  await refused(signOn("leaver", ["sales"]), "no_role");
  expect(await findSessionUser(service, session)).toBeNull();
  expect(await findSessionUser(service, (await logIn(service, email)).id)).toMatchObject({ role: "viewer" });
});

test("groups never promote a workspace admin, and an admin who does takes their workspaces", async () => {
  await saveChanges(admin, { operations: TENANTS });
  const { id } = await addUser(admin, "tenant", "workspace-admin", ["acme"]);
  for (const groups of [["ops"], []])
    expect(await signOn("tenant", groups)).toMatchObject({
      id,
      role: "workspace-admin",
      workspaces: ["acme"],
    });
  await changeRole(admin, { id, role: "viewer" });
  expect(await signOn("tenant", ["dev"])).toMatchObject({ role: "editor" });
  expect(await query(databaseUrl, "select from workspace_admins")).toHaveLength(0);
});

test("the first user is an admin, and the last admin stays one", async () => {
  const own = await open({ FLAGYARD_OIDC_DEFAULT_ROLE: "viewer" });
  await refused(own.signOn("early", ["dev"]), "no_admin");
  const one = await own.signOn("one", ["ops"]);
  await expect(removeUser(own.admin, one)).rejects.toThrow(/last admin/);
  await own.signOn("two", ["ops"]);
  const both = await Promise.all([own.signOn("one", []), own.signOn("two", [])]);
  expect(both.map(({ role }) => role).sort()).toEqual(["admin", "viewer"]);
});

test("with no group mapped, roles are set by hand and strangers are refused", async () => {
  const own = await open({
    DATABASE_URL: databaseUrl,
    FLAGYARD_OIDC_ADMIN_GROUPS: "",
    FLAGYARD_OIDC_EDITOR_GROUPS: "",
  });
  await inviteUser(admin, { email: "chosen@example.test", role: "editor" });
  expect(await own.signOn("chosen", [])).toMatchObject({ role: "editor" });
  await refused(own.signOn("stranger", ["ops"]), "no_role");
});

test("with passwords off, only the operator's link lets one in, and only for a time", async () => {
  const { id, email } = await addUser(admin, "locked", "editor");
  const off = await open({ DATABASE_URL: databaseUrl, FLAGYARD_PASSWORD_SIGN_IN: "false" });
  const redeem = ({ url }) => redeemLink(off.service, { token: tokenOf(url), password: PASSWORD });
  await expect(logIn(off.service, email)).rejects.toThrow(/turned off/);
  await expect(resetPassword(off.admin, { id })).rejects.toThrow(/turned off/);
  await expect(redeem(await resetPassword(admin, { id }))).rejects.toThrow(/turned off/);

  await redeem(await resetPassword(off.as({ type: "system", name: "operator" }), { id }));
  expect(await logIn(off.service, email)).toHaveProperty("id");
  await query(databaseUrl, "update users set recovery_until = now()");
  await expect(logIn(off.service, email)).rejects.toThrow(/turned off/);
});

test("groups that the provider withholds change no role and give none", async () => {
  const withheld = { groupsWithheld: true };
  await signOn("joiner", ["dev"]);
  expect(await signOn("joiner", undefined, withheld)).toMatchObject({ role: "editor" });
  await inviteUser(admin, { email: "busy@example.test", role: "editor" });
  expect(await signOn("busy", undefined, withheld)).toMatchObject({ role: "editor" });
  await expect(signOn("stranger", undefined, withheld)).rejects.toThrow(/no role.*was withheld/);
});

test("only the allowed domains get in, whatever their groups", async () => {
  const own = await open({
    DATABASE_URL: databaseUrl,
    FLAGYARD_OIDC_DEFAULT_ROLE: "viewer",
    FLAGYARD_OIDC_ALLOWED_DOMAINS: "Example.test, @corp.test",
  });
  for (const domain of [undefined, "evil-corp.test", "sub.corp.test"])
    await refused(own.signOn("outsider", ["ops"], { domain }), "wrong_domain");
  for (const domain of ["example.test", "corp.test"])
    expect(await own.signOn("insider", [], { domain })).toMatchObject({ role: "viewer" });
});
