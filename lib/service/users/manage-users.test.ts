import { expect, test } from "vitest";
import { ANONYMOUS } from "@/lib/access/actor";
import { query } from "@/test/database";
import { openTestService, userActor } from "@/test/service";
import { addUser, logIn, PASSWORD, tokenOf } from "@/test/users";
import { changeRole } from "./change-role";
import { describeLink } from "./describe-link";
import { findSessionUser } from "./find-session-user";
import { inviteUser } from "./invite-user";
import { listUsers } from "./list-users";
import { changeName, listNames } from "./names";
import { redeemLink } from "./redeem-link";
import { removeUser } from "./remove-user";
import { resetPassword } from "./reset-password";

const { service, admin, as, databaseUrl } = await openTestService();
const replica = (await openTestService({ DATABASE_URL: databaseUrl })).service;
const find = async (email) => (await listUsers(admin)).find((user) => user.email === email);

test.each([listUsers, inviteUser, changeRole, resetPassword, removeUser])(
  "%o is for admins",
  async (verb) => {
    for (const actor of [ANONYMOUS, userActor("viewer"), userActor("editor")])
      await expect(verb(as(actor), {})).rejects.toMatchObject({ code: "forbidden" });
  },
);

test("an invitation works once, even when sent twice at once", async () => {
  const { url, email } = await inviteUser(admin, { email: "Once@example.test", role: "viewer" });
  await expect(inviteUser(admin, { email, role: "admin" })).rejects.toMatchObject({ code: "exists" });
  const input = { token: tokenOf(url), name: "Once", password: PASSWORD, role: "admin" };
  const results = await Promise.allSettled([redeemLink(service, input), redeemLink(replica, input)]);
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await find("once@example.test")).toMatchObject({ name: "Once", role: "viewer", link: null });
});

test("people name themselves, and a name that could mislead carries its address", async () => {
  const [kim, lee] = [await addUser(admin, "kim", "editor"), await addUser(admin, "lee", "editor")];
  const quiet = await addUser(admin, "quiet", "viewer");
  const names = async () =>
    Object.fromEntries((await listNames(kim.context)).map(({ email, name }) => [email, name]));
  await changeName(kim.context, { name: " Kim " });
  expect(await findSessionUser(service, kim.session)).toMatchObject({ name: "Kim" });
  expect(await names()).toMatchObject({ [kim.email]: "Kim", [lee.email]: "lee" });
  expect(Object.keys(await names())).not.toContain(quiet.email);
  await changeName(lee.context, { name: "Kim" });
  expect(await names()).toMatchObject({
    [kim.email]: `Kim (${kim.email})`,
    [lee.email]: `Kim (${lee.email})`,
  });
});

test("an invitation ends when it is renewed or expires", async () => {
  const { url, email } = await inviteUser(admin, { email: "late@example.test", role: "editor" });
  const token = tokenOf((await resetPassword(admin, await find(email))).url);
  expect(await describeLink(service, tokenOf(url))).toBeNull();
  expect(await describeLink(service, token)).toEqual({
    purpose: "invite",
    setsPassword: true,
    user: { email, role: "editor" },
  });

  await query(databaseUrl, "update account_links set expires_at = now()");
  await expect(redeemLink(service, { token, password: PASSWORD })).rejects.toThrow(/expired/);
  expect((await find(email)).link).toEqual({ purpose: "invite", expired: true });
});

test("a new role and a removal apply to the next request on another replica", async () => {
  const { id, session } = await addUser(admin, "mover", "editor");
  expect(await findSessionUser(replica, session)).toMatchObject({ role: "editor" });
  await changeRole(admin, { id, role: "viewer" });
  expect(await findSessionUser(replica, session)).toMatchObject({ role: "viewer" });
  await removeUser(admin, { id });
  expect(await findSessionUser(replica, session)).toBeNull();
  await expect(removeUser(admin, { id })).rejects.toMatchObject({ code: "not_found" });
});

test("a reset ends the password and the sessions, and its link sets a new password", async () => {
  const { id, email, session } = await addUser(admin, "forgetful", "editor");
  const { url, purpose } = await resetPassword(admin, { id });
  expect(purpose).toBe("reset");
  expect(await findSessionUser(replica, session)).toBeNull();
  await expect(logIn(service, email)).rejects.toMatchObject({ code: "unauthenticated" });
  await redeemLink(service, { token: tokenOf(url), password: "a new password" });
  const next = await logIn(service, email, "a new password");
  expect(await findSessionUser(service, next.id)).toMatchObject({ id, name: "forgetful" });
});

test("the last admin stays, though another is invited", async () => {
  const own = await openTestService();
  const { id, context } = await addUser(own.admin, "only", "admin");
  await inviteUser(context, { email: "maybe@example.test", role: "admin" });
  for (const verb of [removeUser, changeRole, resetPassword])
    await expect(verb(own.admin, { id, role: "editor" })).rejects.toThrow(/last admin/);
  await expect(resetPassword(context, { id })).rejects.toThrow(/Change password/);
});

test("of admins who remove, demote and reset each other at once, one remains", async () => {
  const own = await openTestService();
  const verbs = [removeUser, changeRole, resetPassword, changeRole];
  const admins = await Promise.all(verbs.map((_, index) => addUser(own.admin, `admin${index}`, "admin")));
  await Promise.allSettled(
    verbs.map((verb, index) => verb(admins.at(index - 1).context, { id: admins[index].id, role: "viewer" })),
  );
  expect((await listUsers(own.admin)).filter(({ role, link }) => role === "admin" && !link)).toHaveLength(1);
});
