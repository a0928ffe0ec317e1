import { expect } from "@playwright/test";
import { test } from "@/e2e/fixtures/content-policy";
import { CLIENT, startIdentityProvider } from "@/e2e/fixtures/identity-provider";
import { saveFlips } from "@/e2e/fixtures/save-flips";
import { createClient } from "@/lib/sdk";
import { freePort } from "@/lib/system/free-port";
import { installAndBuild } from "@/scripts/steps/build.js";
import { findNginx, NO_NGINX } from "@/scripts/steps/nginx.js";
import { root } from "@/scripts/steps/run.js";
import { cliIn } from "../cli";
import { createDatabase } from "../database";
import { startNginx } from "../faults/nginx";
import { ADMIN, RUNNING } from "../server";
import { spawnServer } from "../server-process";

test.skip(!findNginx(), NO_NGINX);
test.use({ actionTimeout: 20_000 });
const cleanUps = [];
test.afterAll(async () => {
  test.setTimeout(600_000);
  for (const cleanUp of cleanUps.reverse()) await cleanUp();
  await installAndBuild();
});

test("under a path that is also a page's, behind nginx, nothing leaves the path", async ({
  page,
  context,
}) => {
  const provider = await startIdentityProvider();
  const PORT = String(await freePort());
  const direct = `http://127.0.0.1:${PORT}`;
  const nginx = await startNginx(direct, "/flags");
  cleanUps.push(provider.stop, nginx.stop);
  const { url } = nginx;
  provider.serve(url);
  const settings = {
    PORT,
    DATABASE_URL: await createDatabase(),
    FLAGYARD_PUBLIC_URL: url,
    FLAGYARD_ADMIN_TOKEN: ADMIN.token,
    FLAGYARD_OIDC_ISSUER: provider.issuer,
    FLAGYARD_OIDC_CLIENT_ID: CLIENT.id,
    FLAGYARD_OIDC_CLIENT_SECRET: CLIENT.secret,
  };
  const server = spawnServer(settings, [process.execPath, "scripts/start.js"], { cwd: root });
  cleanUps.push(() => server.signal("SIGTERM"));
  await expect.poll(server.output, { timeout: 400_000 }).toMatch(RUNNING);
  const faults: string[] = [];
  context.on("weberror", (error) => faults.push(error.error().message));
  context.on("request", (request) => {
    const path = request.url().replace(new URL(url).origin, "");
    if (path.startsWith("/") && !/^\/flags([/?]|$)/.test(path)) faults.push(path);
  });
  const headers = { Authorization: ADMIN.token };
  const post = async (path: string, body: object) =>
    (await fetch(url + path, { method: "POST", headers, body: JSON.stringify(body) })).json();
  const current = page.getByRole("navigation", { name: "Main" }).locator("[aria-current]");

  await test.step("set-up, pages and a save that the demo and the SDK follow", async () => {
    await page.goto((await server.waitFor(/(http\S+\/setup\S+)\n/))[1]);
    await page.getByLabel("Name").fill("Admin");
    await page.getByLabel("Email").fill(ADMIN.email);
    await page.getByLabel("Password").fill(ADMIN.password);
    await page.getByRole("button", { name: "Create admin" }).click();
    await expect(page).toHaveURL(`${url}/flags`);
    expect(new Set((await context.cookies()).map(({ path }) => path))).toEqual(new Set(["/flags"]));

    await page.goto(`${url}/flags/projects`);
    await expect(page.getByRole("heading", { name: "Projects", level: 1 })).toBeVisible();
    await expect(current).toHaveText("Flags");
    await page.goto(url);
    await expect(page).toHaveURL(`${url}/flags`);
    await expect(current).toHaveText("Flags");

    const manifest = new URL(await page.locator("link[rel=manifest]").getAttribute("href"), url);
    const { icons, start_url } = await (await fetch(manifest)).json();
    expect(new URL(start_url, manifest).href).toBe(`${url}/flags`);
    for (const { src, type } of icons)
      expect((await fetch(new URL(src, manifest))).headers.get("content-type")).toBe(type);

    const client = createClient({ url, token: ADMIN.token });
    cleanUps.push(() => client.close());
    await expect.poll(() => client.isEnabled("projects")).toBe(true);
    const demo = await context.newPage();
    const streaming = demo.waitForResponse(/\/api\/sdk\/flags\/stream/);
    await demo.goto(`${url}/demo`);
    await streaming;
    await saveFlips(page, "Projects");
    await expect(demo.getByText("Projects are switched off")).toBeVisible();
    await expect.poll(() => client.isEnabled("projects")).toBe(false);
    await demo.close();
  });

  await test.step("the command, a live update and a download", async () => {
    const flagyard = cliIn(root, { FLAGYARD_URL: url, FLAGYARD_ADMIN_TOKEN: ADMIN.token });
    expect(await flagyard("feature projects on")).toMatchObject({ code: 0 });
    await expect(page.getByRole("switch", { name: "Projects", exact: true })).toBeChecked();
    await page.getByRole("link", { name: "Projects", exact: true }).click();
    await expect(page).toHaveURL(`${url}/flags/projects`);
    await expect(page.getByRole("heading", { name: "Projects", level: 1 })).toBeVisible();
    await page.getByRole("link", { name: "Settings" }).click();
    await page.getByRole("link", { name: "Import and export" }).click();
    const download = page.waitForEvent("download");
    await page.getByRole("button", { name: "Export JSON" }).click();
    expect((await download).suggestedFilename()).toMatch(/\.json$/);
  });

  await test.step("addresses that programs are given, and routes without the path", async () => {
    expect((await (await fetch(`${url}/api/openapi.json`)).json()).servers).toEqual([{ url: "/flags" }]);
    const { secret } = await post("/api/tokens", { name: "web", type: "frontend" });
    const bulk = { method: "POST", headers: { Authorization: secret }, body: "{}" };
    const { eventStreams } = await (await fetch(`${url}/ofrep/v1/evaluate/flags`, bulk)).json();
    const events = await fetch(new URL(eventStreams[0].endpoint.requestUri, url));
    expect(events.headers.get("content-type")).toContain("text/event-stream");
    await events.body.cancel();
    for (const path of ["/api/ready", "/api/client/features", "/sdk/flagyard-sdk.tgz"])
      for (const base of [url, direct]) expect((await fetch(base + path, { headers })).status).toBe(200);
    expect((await fetch(`${url}/api/auth/providers`)).status).toBe(200);
    expect(await (await fetch(`${direct}/login`)).text()).toContain("pages are under /flags");
  });

  await test.step("signing out and in, an invitation and single sign-on", async () => {
    await page.getByRole("button", { name: "Account" }).click();
    await page.getByRole("menuitem", { name: "Sign out" }).click();
    await expect(page).toHaveURL(new RegExp(`^${url}/login`));
    await page.goto(`${url}/flags/projects`);
    await page.getByLabel("Email").fill(ADMIN.email);
    await page.getByLabel("Password").fill(ADMIN.password);
    await page.getByRole("button", { name: "Sign in" }).click();
    await expect(page).toHaveURL(`${url}/flags/projects`);
    await expect(page.getByRole("heading", { name: "Projects", level: 1 })).toBeVisible();

    // The next live update finds the session gone.
    await context.clearCookies();
    await post("/api/feature-flags", { name: "nudge" });
    const login = `${url}/login?next=%2Fflags%2Fprojects`;
    await expect(page).toHaveURL(login);
    provider.people.kim = { email: "kim@example.test", email_verified: true };
    async function signOn() {
      await page.getByRole("link", { name: "Continue with single sign-on" }).click();
      await page.getByLabel("Subject").fill("kim");
      await page.getByRole("button", { name: "Go on" }).click();
    }
    await signOn();
    await expect(page).toHaveURL(`${login}&error=no_role`);
    await page.goto((await post("/api/users", { email: "kim@example.test", role: "viewer" })).url);
    await signOn();
    await expect(page).toHaveURL(`${url}/flags`);
  });
  expect(faults).toEqual([]);
});
