import type { Page } from "@playwright/test";
import { query } from "@/test/database";
import { startServer } from "@/test/server";
import { ADMIN, expect, expectAccessible, NO_ADMIN, signIn, test } from "./fixtures";
import { startProxy } from "./fixtures/proxy";

async function submit(page: Page, password: string) {
  await page.getByLabel("Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

async function isSignedIn(page: Page, url: string) {
  return (await (await page.request.get(`${url}/api/auth/user`)).json()).ok;
}

test("a wrong password keeps what was typed, and the right one leads back to the page", async ({ page }) => {
  await page.goto("/settings/users?q=admin");
  await expectAccessible(page);
  await submit(page, "not the password");
  await expect(page.getByText("The email or password is wrong.")).toBeVisible();
  await expect(page.getByLabel("Email")).toHaveValue(ADMIN.email);
  await expect(page.getByLabel("Password")).toHaveValue("not the password");
  await submit(page, ADMIN.password);
  await expect(page).toHaveURL("/settings/users?q=admin");
});

test("after signing out, a copy of the cookie is worth nothing", async ({
  adminPage: page,
  context,
  server,
}) => {
  await page.goto("/settings/users");
  await expect(page.getByRole("table")).toBeVisible();
  const cookies = await context.cookies();
  expect(cookies.find(({ name }) => name.endsWith(".session"))).toMatchObject({
    httpOnly: true,
    sameSite: "Lax",
  });
  await page.getByRole("button", { name: "Account" }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await expect(page).toHaveURL(/\/login/);
  await context.addCookies(cookies);
  expect(await isSignedIn(page, server.url)).toBe(false);
});

test("next-auth's own routes sign in too", async ({ page, server }) => {
  const { csrfToken } = await (await page.request.get("/api/auth/csrf")).json();
  const form = { csrfToken, email: ADMIN.email, password: ADMIN.password };
  const response = await page.request.post("/api/auth/callback/credentials", { form, maxRedirects: 0 });
  expect(response.headers().location).toBe(server.url);
  expect(await (await page.request.get("/api/auth/session")).json()).toMatchObject({
    user: { email: ADMIN.email },
  });
});

test("signing in works behind a proxy that rewrites Host", async ({ page, server }) => {
  const proxy = await startProxy(server.url);
  try {
    const address = `${proxy.url}/settings/users`;
    await page.goto(address);
    await submit(page, ADMIN.password);
    await expect(page.getByRole("table")).toContainText(ADMIN.email);
    await expect(page).toHaveURL(address);
  } finally {
    proxy.stop();
  }
});

test("a replica shares the session, and setting up another server on this host leaves it alone", async ({
  adminPage: page,
  server,
}) => {
  const [replica, other] = await Promise.all([
    startServer({ DATABASE_URL: server.databaseUrl }),
    startServer(NO_ADMIN),
  ]);
  try {
    expect(await isSignedIn(page, replica.url)).toBe(true);
    await page.goto(`${other.url}/login`);
    await expect(page.getByText("No account exists yet")).toBeVisible();
    await expect(page.getByLabel("Password")).toHaveCount(0);
    const link = await other.setupLink();
    await page.goto(link);
    await expectAccessible(page);
    await page.getByLabel("Name").fill("First");
    await page.getByLabel("Email").fill("first@example.com");
    await page.getByLabel("Password").fill("the first password");
    await page.getByRole("button", { name: "Create admin" }).click();
    await expect(page).toHaveURL(`${other.url}/flags`);
    expect(await (await fetch(link)).text()).toContain("already has its first admin");
    expect((await query(other.databaseUrl, "select from flags")).length).toBeGreaterThan(20);
    expect([await isSignedIn(page, server.url), await isSignedIn(page, other.url)]).toEqual([true, true]);
  } finally {
    await Promise.all([replica.stop(), other.stop()]);
  }
});

test("before the script has loaded, the form works and other controls wait", async ({ browser, baseURL }) => {
  const context = await browser.newContext({ baseURL, javaScriptEnabled: false });
  const page = await context.newPage();
  await page.goto("/settings/users");
  await submit(page, "not the password");
  await expect(page.getByText("The email or password is wrong.")).toBeVisible();
  await expect(page.getByLabel("Email")).toHaveValue(ADMIN.email);
  await submit(page, ADMIN.password);
  await expect(page).toHaveURL("/settings/users");
  await expect(page.getByRole("button", { name: "Invite user" })).toBeDisabled();
  await expect(page.locator("noscript > *")).toBeVisible();
  await context.close();
});

test("a database outage is reported and signs nobody out", async ({ page, server }) => {
  await page.goto("/settings/users");
  await submit(page, ADMIN.password);
  await expect(page.getByRole("table")).toBeVisible();
  const name = new URL(server.databaseUrl).pathname.slice(1);
  const cluster = (statement: string) => query(process.env.TEST_POSTGRES_URL, statement);
  await cluster(`alter database ${name} allow_connections false`);
  await cluster(`select pg_terminate_backend(pid, 5000) from pg_stat_activity where datname = '${name}'`);
  await page.reload();
  // The list's own message: the banner may come before the list has even been asked for.
  const retry = page.getByRole("button", { name: "Try again" });
  const failure = page.getByRole("alert").filter({ has: retry });
  await expect(failure).toContainText("The database cannot be reached");

  await cluster(`alter database ${name} allow_connections true`);
  // The driver waits up to half a second before it connects again.
  await expect.poll(async () => (await page.request.get("/invite")).status()).toBe(200);
  await retry.click();
  await expect(page.getByRole("table")).toContainText(ADMIN.email);
});

test.describe("on a server of its own", () => {
  const account = { email: "changer@example.com", password: ADMIN.password };
  test.use({ serverEnv: { FLAGYARD_ADMIN_EMAIL: account.email } });

  test("changing the password keeps this browser signed in", async ({ page, context, server }) => {
    await signIn(page, account);
    await page.goto("/settings/users");
    await expect(page.getByRole("table")).toBeVisible();
    await page.getByRole("button", { name: "Account" }).click();
    await page.getByRole("menuitem", { name: "Change password" }).click();
    await page.getByLabel("Current password").fill(account.password);
    await page.getByLabel("New password").fill("a better password");
    await page.keyboard.press("Enter");
    await expect(page.getByText("Password changed")).toBeVisible();
    expect(await isSignedIn(page, server.url)).toBe(true);
    await page.goto("about:blank");
    await context.clearCookies();
    await signIn(page, { ...account, password: "a better password" });
  });
});
