import type { Page } from "@playwright/test";
import { findNginx, NO_NGINX } from "@/scripts/steps/nginx.js";
import { startNginx } from "@/test/faults/nginx";
import { spawnServer } from "@/test/server-process";
import { ADMIN, test as base, expect } from "./fixtures";
import { saveFlips } from "./fixtures/save-flips";

const test = base.extend<{ nginx: Awaited<ReturnType<typeof startNginx>> }>({
  nginx: async ({ server }, use) => {
    const nginx = await startNginx(server.url);
    await use(nginx);
    await nginx.stop();
  },
  launchOptions: [
    ({ launchOptions }, use) =>
      use({
        ...launchOptions,
        args: [...launchOptions.args, "--no-proxy-server", "--host-resolver-rules=MAP flags.test 127.0.0.1"],
      }),
    { scope: "worker" },
  ],
});
test.skip(!findNginx(), NO_NGINX);

async function signInSaveAndWatch(page: Page, server, origin: string, flags: string[]) {
  const operations = flags.map((flag) => ({ op: "create", flag, definition: { label: flag } }));
  await server.api("POST", "/api/changes", { operations });
  await page.goto(`${origin}/flags`);
  await page.getByLabel("Email").fill(ADMIN.email);
  await page.getByLabel("Password").fill(ADMIN.password);
  await page.getByRole("button", { name: "Sign in" }).click();
  await expect(page).toHaveURL(`${origin}/flags`);

  const watcher = await page.context().newPage();
  const streaming = watcher.waitForResponse("**/api/revisions/stream");
  await watcher.goto(`${origin}/flags`);
  await streaming;
  const switches = flags.map((name) => watcher.getByRole("switch", { name, exact: true }));
  for (const toggle of switches) await expect(toggle).not.toBeChecked();
  await saveFlips(page, ...flags);
  for (const toggle of switches) await expect(toggle).toBeChecked();
}

test("with no setting: sign-in, a batch, a second tab, and an import past nginx's limit", async ({
  page,
  server,
  nginx,
}) => {
  await signInSaveAndWatch(page, server, nginx.url, ["search", "billing"]);
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Import and export" }).click();
  const buffer = Buffer.from(`flags:\n  large:\n#${"x".repeat(1_100_000)}\n`);
  await page.getByLabel("Choose a file").setInputFiles({ name: "flags.yaml", mimeType: "text/yaml", buffer });
  await expect(page.getByText("raise client_max_body_size")).toBeVisible();
});

// Over plain HTTP a browser sends Sec-Fetch-Site only to loopback addresses.
test("under a host name and plain HTTP, FLAGYARD_PUBLIC_URL is all it takes", async ({
  page,
  server,
  nginx,
}) => {
  const origin = `http://flags.test:${nginx.port}`;
  await server.restart({ FLAGYARD_PUBLIC_URL: origin });
  await signInSaveAndWatch(page, server, origin, ["reports", "exports"]);
});

test("a build for another path stops the start, and says how to make one", async ({ server }) => {
  const other = spawnServer({ DATABASE_URL: server.databaseUrl, FLAGYARD_PUBLIC_URL: `${server.url}/flags` });
  expect(await other.exited).toBe(1);
  expect(other.output()).toMatch(/built for the path \/, but .* \/flags\. .*npm start/);
});
