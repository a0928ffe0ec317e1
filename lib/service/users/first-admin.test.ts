import { expect, test } from "vitest";
import { query } from "@/test/database";
import { openTestService } from "@/test/service";
import { logIn, PASSWORD, tokenOf } from "@/test/users";
import { completeSetup } from "./complete-setup";
import { listUsers } from "./list-users";
import { prepareFirstAdmin } from "./prepare-first-admin";
import { redeemLink } from "./redeem-link";

const form = { name: "First", email: "first@example.test", password: PASSWORD };

test("the links of two replicas, used at once, create one admin", async () => {
  const one = await openTestService();
  const two = await openTestService({ DATABASE_URL: one.databaseUrl });
  const first = tokenOf(await prepareFirstAdmin(one.service));
  const second = tokenOf(await prepareFirstAdmin(two.service));
  expect(JSON.stringify(await query(one.databaseUrl, "select * from account_links"))).not.toContain(first);

  const results = await Promise.allSettled([
    completeSetup(two.service, { ...form, token: first }),
    completeSetup(one.service, { ...form, token: second, email: "second@example.test" }),
  ]);
  expect(results.map(({ status }) => status).sort()).toEqual(["fulfilled", "rejected"]);
  expect(await listUsers(one.admin)).toMatchObject([{ role: "admin", link: null }]);
  expect(await prepareFirstAdmin(one.service)).toBeNull();
});

test("a set-up link outlasts a restart and bad input, and serves no other purpose", async () => {
  const { service } = await openTestService();
  const token = tokenOf(await prepareFirstAdmin(service));
  await prepareFirstAdmin(service);
  await expect(completeSetup(service, { ...form, token: "guess" })).rejects.toMatchObject({
    code: "not_found",
  });
  await expect(completeSetup(service, { ...form, token, password: "short" })).rejects.toThrow(/at least 8/);
  await expect(redeemLink(service, { token, password: PASSWORD })).rejects.toMatchObject({
    code: "not_found",
  });
  expect(await completeSetup(service, { ...form, token })).toMatchObject({ role: "admin" });
  await expect(completeSetup(service, { ...form, token })).rejects.toMatchObject({ code: "not_found" });
});

test("the settings create the admin once, and never change their password", async () => {
  const env = { FLAGYARD_ADMIN_EMAIL: "Root@Example.test", FLAGYARD_ADMIN_PASSWORD: PASSWORD };
  const { service, admin, databaseUrl } = await openTestService(env);
  expect(await Promise.all([prepareFirstAdmin(service), prepareFirstAdmin(service)])).toEqual([null, null]);
  const later = await openTestService({
    ...env,
    FLAGYARD_ADMIN_PASSWORD: "another one",
    DATABASE_URL: databaseUrl,
  });
  await prepareFirstAdmin(later.service);
  expect(await listUsers(admin)).toMatchObject([{ email: "root@example.test", role: "admin" }]);
  expect(await logIn(service, " ROOT@example.test ")).toHaveProperty("id");
});

test("a short password in the settings is refused by name", async () => {
  const { service } = await openTestService({
    FLAGYARD_ADMIN_EMAIL: form.email,
    FLAGYARD_ADMIN_PASSWORD: "short",
  });
  await expect(prepareFirstAdmin(service)).rejects.toThrow(/FLAGYARD_ADMIN_PASSWORD.*at least 8/);
});
