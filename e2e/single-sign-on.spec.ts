import { tmpdir } from "node:os";
import type { Page } from "@playwright/test";
import { cliIn } from "@/test/cli";
import { ADMIN, test as base, expect, expectAccessible, signIn } from "./fixtures";
import { CLIENT, startIdentityProvider } from "./fixtures/identity-provider";
import { startProxy } from "./fixtures/proxy";

const test = base.extend({
  provider: [
    // biome-ignore lint/correctness/noEmptyPattern: Playwright reads a fixture's needs from this pattern.
    async ({}, use) => {
      const provider = await startIdentityProvider();
      await use(provider);
      provider.stop();
    },
    { scope: "worker" },
  ],
  serverEnv: ({ provider }, use) =>
    use({
      FLAGYARD_OIDC_ISSUER: provider.issuer,
      FLAGYARD_OIDC_CLIENT_ID: CLIENT.id,
      FLAGYARD_OIDC_CLIENT_SECRET: CLIENT.secret,
      FLAGYARD_OIDC_SCOPES: "openid email profile groups",
      FLAGYARD_OIDC_ADMIN_GROUPS: "platform",
      FLAGYARD_OIDC_EDITOR_GROUPS: "web, 開発",
      FLAGYARD_LOG_LEVEL: "debug",
    }),
});

const button = (page: Page) => page.getByRole("link", { name: "Continue with single sign-on" });
const alert = (page: Page) => page.getByRole("main").getByRole("alert");
// Not from inside the page, which leaves by itself once its session has ended.
const whoIs = async (page: Page) =>
  (await (await page.request.get(new URL("/api/auth/user", page.url()).href)).json()).data;

async function answerProvider(page: Page, subject: string) {
  await page.getByLabel("Subject").fill(subject);
  await page.getByRole("button", { name: "Go on" }).click();
  await page.waitForURL((url) => url.hostname === "127.0.0.1");
}

async function signOn(page: Page, subject: string) {
  await button(page).click();
  await answerProvider(page, subject);
}

test("groups give the role at each sign-in, and without one the door is shut", async ({
  page,
  browser,
  server,
  provider,
}) => {
  provider.serve(server.url);
  const person = { name: "Web Developer", email: "Dev@example.com", email_verified: true, groups: ["開発"] };
  provider.people.dev = person;
  await page.goto("/history?q=a%26b");
  await expectAccessible(page);
  const asked = page.waitForRequest(`${provider.issuer}/auth?*`);
  await signOn(page, "dev");
  expect([...new URL((await asked).url()).searchParams.keys()]).toEqual(
    expect.arrayContaining(["code_challenge", "state", "nonce"]),
  );
  await expect(page).toHaveURL("/history?q=a%26b");
  expect(await whoIs(page)).toMatchObject({
    name: "Web Developer",
    email: "dev@example.com",
    role: "editor",
  });
  await page.getByRole("button", { name: "Account" }).click();
  await expect(page.getByRole("menuitem", { name: "Sign out" })).toBeVisible();
  await expect(page.getByRole("menuitem", { name: "Change password" })).toHaveCount(0);

  provider.serve(server.url, { claimsInIdToken: true });
  person.groups = ["web", "platform"];
  const second = await (await browser.newContext({ baseURL: server.url })).newPage();
  await second.goto("/settings/users");
  await signOn(second, "dev");
  await expect(second.getByRole("row", { name: "dev@example.com" })).toContainText("SSO");
  await expect(second.getByRole("row", { name: ADMIN.email })).not.toContainText("SSO");
  await expectAccessible(second);
  expect(await whoIs(page)).toMatchObject({ role: "admin" });

  person.groups = ["sales"];
  await second.goto("about:blank");
  await second.context().clearCookies();
  await second.goto("/settings/users");
  await signOn(second, "dev");
  await expect(alert(second)).toContainText("You have no access to Flagyard");
  await expect(second).toHaveURL("/login?next=%2Fsettings%2Fusers&error=no_role");
  await expectAccessible(second);
  expect(await whoIs(page)).toBeUndefined();
  await second.context().close();
});

test("only a verified address opens an existing account", async ({ page, server, provider }) => {
  provider.serve(server.url);
  provider.people.impostor = { email: ADMIN.email, email_verified: false, groups: ["platform"] };
  provider.people.owner = { email: ADMIN.email, email_verified: true, groups: ["platform"] };
  await signIn(page);
  const { id } = await whoIs(page);
  // An open dashboard that loses its session would navigate by itself.
  await page.goto("about:blank");
  await page.context().clearCookies();

  await page.goto("/login?next=//example.invalid");
  await signOn(page, "impostor");
  await expect(alert(page)).toContainText("Your email address is not verified");
  expect(await whoIs(page)).toBeUndefined();
  await signOn(page, "");
  await expect(alert(page)).toContainText("Sign-in was cancelled");

  await button(page).click();
  await expect(page.getByLabel("Subject")).toBeVisible();
  await page.context().clearCookies({ name: /\.state$/ });
  await answerProvider(page, "owner");
  await expect(alert(page)).toContainText("This sign-in has expired");

  const callback = page.waitForRequest(/callback\/oidc/);
  await signOn(page, "owner");
  await expect(page).toHaveURL("/flags");
  expect(await whoIs(page)).toMatchObject({ id, role: "admin" });
  for (const secret of [CLIENT.secret, new URL((await callback).url()).searchParams.get("code"), "eyJ"])
    expect(server.output()).not.toContain(secret);
});

test("behind a proxy with passwords off, faults are named and the operator gets back in", async ({
  page,
  server,
  provider,
}) => {
  const proxy = await startProxy(server.url);
  const env = { FLAGYARD_PUBLIC_URL: proxy.url, FLAGYARD_PASSWORD_SIGN_IN: "false" };
  provider.serve(proxy.url);
  provider.people.remote = { email: "remote@example.com", groups: ["web"] };
  try {
    await server.restart(env);
    await page.goto(`${proxy.url}/segments`);
    await expect(page.getByLabel("Password")).toHaveCount(0);
    await signOn(page, "remote");
    await expect(page).toHaveURL(`${proxy.url}/segments`);
    await page.goto("about:blank");
    await page.context().clearCookies();

    await server.restart({ ...env, FLAGYARD_OIDC_CLIENT_SECRET: "an outdated secret" });
    await page.goto(`${proxy.url}/login`);
    await signOn(page, "remote");
    await expect(alert(page)).toContainText("Single sign-on is not set up correctly");
    await server.waitFor(/answered 401 \(invalid_client\)/);
    expect(server.output()).not.toContain("outdated");

    provider.stop();
    await button(page).click();
    await expect(alert(page)).toContainText("The sign-in provider is not answering");

    const flagyard = cliIn(tmpdir(), { DATABASE_URL: server.databaseUrl, FLAGYARD_PUBLIC_URL: proxy.url });
    await page.goto(JSON.parse((await flagyard(`reset-password ${ADMIN.email} --json`)).stdout).url);
    await page.getByLabel("Password").fill("a way back in");
    await page.getByRole("button", { name: "Set password" }).click();
    await expect(page).toHaveURL(`${proxy.url}/flags`);
    expect(await whoIs(page)).toMatchObject({ email: ADMIN.email, role: "admin" });
  } finally {
    proxy.stop();
  }
});
