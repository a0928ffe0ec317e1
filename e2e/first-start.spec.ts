import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { startServer, type TestServer } from "@/test/server";
import { ADMIN, expect, expectAccessible, NO_ADMIN } from "./fixtures";
import { test } from "./fixtures/content-policy";
import { saveFlips } from "./fixtures/save-flips";

let server: TestServer;
let dataDir: string;
test.beforeEach(() => {
  dataDir = mkdtempSync(join(tmpdir(), "flagyard-test-"));
});
test.afterEach(async () => {
  await server?.stop();
  rmSync(dataDir, { recursive: true, force: true });
});

test("from a first start to a saved cascade that the demo follows, and a restart that keeps it", async ({
  page,
  context,
}) => {
  test.slow();
  server = await startServer({ ...NO_ADMIN, FLAGYARD_DATA_DIR: dataDir });
  const demo = await context.newPage();
  const complaints: string[] = [];
  demo.on("pageerror", ({ message }) => complaints.push(message));
  demo.on("console", (message) => {
    if (["warning", "error"].includes(message.type())) complaints.push(message.text());
  });
  const panel = (name: string) => demo.getByRole("region", { name, exact: true });
  const flag = (name: string) => page.getByRole("switch", { name, exact: true });
  const serverHtml = async () => (await context.request.get(`${server.url}/demo`)).text();

  await test.step("the printed link creates the admin and loads the example", async () => {
    await page.goto(await server.setupLink());
    await page.getByLabel("Name", { exact: true }).fill("Admin");
    await page.getByLabel("Email", { exact: true }).fill(ADMIN.email);
    await page.getByLabel("Password", { exact: true }).fill(ADMIN.password);
    await page.getByLabel("Load the example catalogue").check();
    await page.getByRole("button", { name: "Create admin" }).click();
    await expect(flag("Boards")).toBeChecked();
  });

  await test.step("the demo is rendered on the server", async () => {
    expect(await serverHtml()).toContain('aria-label="Timeline"');
    const streaming = demo.waitForResponse(/\/api\/sdk\/flags\/stream/);
    await demo.goto(`${server.url}/demo`);
    await streaming;
    await demo.getByLabel("Search tasks").fill("payment");
  });

  await test.step("a draft shows its cascade and changes nothing", async () => {
    await flag("Boards").click();
    await expect(flag("Timeline")).not.toBeChecked();
    expect(await serverHtml()).toContain('aria-label="Timeline"');
  });

  await test.step("the other tab follows the save without a reload", async () => {
    await saveFlips(page);
    await expect(panel("Task list")).toBeVisible();
    await expect(panel("Board")).toBeHidden();
    await expect(panel("Timeline")).toBeHidden();
    await expect(demo.getByRole("img", { name: "Burndown chart" })).toBeHidden();
    await expect(demo.getByLabel("Search tasks")).toHaveValue("payment");
    expect(complaints).toEqual([]);
    await expectAccessible(demo);
  });

  await test.step("a restart keeps the session and the flags, and the open tab reconnects", async () => {
    await server.stop();
    await expect(page.getByText("Connection lost")).toBeVisible();
    await expect(panel("Discussion")).toBeVisible();
    await server.restart();
    expect(server.output()).not.toContain("/setup");
    await page.reload();
    await expect(flag("Timeline")).not.toBeChecked();
    expect(await serverHtml()).toContain('aria-label="Task list"');
    await saveFlips(page, "Timeline");
    await expect(panel("Board")).toBeVisible({ timeout: 30_000 });
    await expect(panel("Timeline")).toBeVisible();
  });
});
