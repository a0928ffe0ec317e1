import { saveChanges } from "@/lib/service/changes/save-changes";
import { addUser, PASSWORD } from "@/test/users";
import { PLATFORM_ONLY, TENANTS } from "@/test/workspaces";
import { expect, expectAccessible, signIn } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test.beforeEach(async ({ colleague: { context, save } }) => {
  if (!context.service.cache.get().workspaces.has("acme"))
    await saveChanges(context, { operations: TENANTS });
  else await save();
});

const evaluate = async (server, workspace, flag) =>
  (await server.api("GET", `/api/projects/${workspace}/feature-flags/evaluate/${flag}`)).json();

test("a workspace admin saves, resets and discards, and learns of nothing else", async ({
  page,
  server,
  colleague,
}) => {
  const { email } = await addUser(colleague.context, "ada", "workspace-admin", ["acme"]);
  const received: string[] = [];
  page.on("requestfinished", async (request) => {
    if (!request.url().includes("/_next/"))
      received.push(
        await request
          .response()
          .then((response) => response.text())
          .catch(() => ""),
      );
  });
  await signIn(page, { email, password: PASSWORD });
  await expect(page).toHaveURL("/workspaces/acme");
  await expect(page.getByRole("navigation", { name: "Main" }).getByRole("link")).toHaveText(["Workspaces"]);
  const { row, bar, review, dialog, save } = flagsPage(page);
  await expect(row("assistant")).toContainText("Blocked by the platform");

  await expect(page.getByText("applies in development only")).toBeVisible();
  await row("uploads").getByRole("radio", { name: "On", exact: true }).check();
  await review.click();
  await expect(dialog.locator("[data-effect=uploads]")).toContainText(/^Blocked/);
  await dialog.getByRole("button", { name: "Keep editing" }).click();
  await page.getByRole("button", { name: "Reset Uploads" }).click();

  await row("boards").getByRole("radio", { name: "Off" }).check();
  await expect(row("boards")).toContainText("Unsaved");
  await expect(row("timeline")).toContainText(/Affected.*Blocked because Boards is off/);
  await expectAccessible(page);
  await review.click();
  await expect(dialog).toContainText("Timeline: everyone → nobody, because Boards goes off");
  await dialog.getByLabel("Comment").fill("We plan on paper");
  await expectAccessible(page);
  expect((await evaluate(server, "acme", "boards")).enabled).toBe(true);
  await save.click();
  await expect(dialog).toBeHidden();
  await expect(bar).toBeHidden();
  expect(await (await server.api("GET", "/api/history?workspace=acme")).text()).toContain("We plan on paper");
  expect(await evaluate(server, "acme", "boards")).toEqual({
    flag: "boards",
    enabled: false,
    source: "workspace-override",
  });

  await page.getByRole("button", { name: "Reset Boards" }).click();
  await expect(row("boards")).toContainText("Will reset");
  await bar.getByRole("button", { name: "Discard" }).click();
  await expect(row("boards").getByRole("radio", { name: "Off" })).toBeChecked();
  await page.getByRole("button", { name: "Reset Boards" }).click();
  await review.click();
  await expect(dialog).toContainText("Timeline: nobody → everyone");
  await save.click();
  await expect(dialog).toBeHidden();
  await expect(bar).toBeHidden();
  expect(await evaluate(server, "acme", "boards")).toMatchObject({ enabled: true, source: "platform" });

  await colleague.save({ op: "override", workspace: "acme", flag: "digest", enabled: true });
  await expect(row("digest").getByRole("radio", { name: "On", exact: true })).toBeChecked();

  for (const path of ["/flags", "/demo", "/entitlements", "/settings/users"]) {
    await page.goto(path);
    await expect(page).toHaveURL("/workspaces/acme");
  }
  await page.goto("/workspaces/globex");
  await expect(page.getByText("There is no workspace with this name")).toBeVisible();
  expect(received.join()).toContain("Timeline");
  expect(received.join()).not.toMatch(PLATFORM_ONLY);
});

test("switching a flag off offers to clear the overrides that would keep it on", async ({
  adminPage: page,
  server,
  colleague,
}) => {
  await colleague.save({ op: "override", workspace: "globex", flag: "timeline", enabled: true });
  await page.goto("/flags/timeline");
  const { toggle, row, bar, review, dialog, save } = flagsPage(page);
  await page.getByRole("list", { name: "Workspaces" }).getByRole("radio", { name: "Off" }).check();
  await page.getByRole("button", { name: "Add override" }).click();
  await dialog.getByLabel("Workspaces").fill("acme ");
  await dialog.getByRole("button", { name: "Add to draft" }).click();
  await expect(page.getByText("On for everyone, but off for 2 workspaces")).toBeVisible();
  await page.getByRole("link", { name: "globex" }).click();
  await expect(row("timeline")).toContainText("Unsaved");
  await row("boards").getByRole("radio", { name: "Off" }).check();
  await expect(bar).toContainText("3 unsaved changes");
  await bar.getByRole("button", { name: "Discard" }).click();
  await page.goto("/flags");
  await toggle("Timeline").click();
  await review.click();
  await expect(dialog).toContainText("Timeline stays on for 1 workspace");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Clear 1 override of Timeline" }).click();
  await save.click();
  await expect(page.getByText("Saved 2 changes")).toBeVisible();
  expect(await evaluate(server, "globex", "timeline")).toMatchObject({ enabled: false, source: "platform" });
});

test("a plan is granted from the entitlements table, and shows in the workspace's history", async ({
  adminPage: page,
  server,
}) => {
  await page.goto("/entitlements");
  const { toggle, review, save } = flagsPage(page);
  await toggle("Enterprise (plan) for globex").click();
  await expect(toggle("Single sign-on for globex")).toBeChecked();
  await expect(page.getByRole("row", { name: "globex" })).toContainText("No effect: its switch is off");
  await expectAccessible(page);
  await review.click();
  await save.click();
  await expect(page.getByText("Saved 2 changes")).toBeVisible();
  expect((await evaluate(server, "globex", "sso")).enabled).toBe(true);
  await page.getByRole("link", { name: "globex" }).click();
  await expect(page.getByRole("region", { name: "History" })).toContainText(/Granted .* to workspace globex/);
  await expectAccessible(page);
});

test("an admin creates a workspace, invites its admin and deletes it", async ({
  adminPage: page,
  browser,
}) => {
  const name = "a%2Fb?日本語";
  const dialog = page.getByRole("dialog");
  await page.goto("/workspaces");
  await page.getByRole("button", { name: "New workspace" }).click();
  await dialog.getByLabel("Name").fill(name);
  await dialog.getByRole("button", { name: "Create workspace" }).click();
  await page.getByRole("link", { name }).click();
  await page.getByRole("button", { name: "Add admin" }).click();
  await dialog.getByLabel("Email").fill("grace@example.test");
  await expect(dialog).toContainText("They will set flags in development only");
  await dialog.getByRole("button", { name: "Add admin" }).click();

  const invited = await browser.newPage();
  await invited.goto(await dialog.getByText("/invite?token=").innerText());
  await expect(invited.getByText("to set flags in development")).toBeVisible();
  await invited.locator("[name=name]").fill("Grace");
  await invited.locator("[name=password]").fill(PASSWORD);
  await invited.keyboard.press("Enter");
  await expect(invited.getByRole("heading", { name })).toBeVisible();
  await expect(flagsPage(invited).row("boards")).toBeVisible();

  await page.goto("/settings/users");
  await page.getByRole("button", { name: "Actions for grace@example.test" }).click();
  await page.getByRole("menuitem", { name: "Choose workspaces" }).click();
  await dialog.getByLabel("Workspaces", { exact: true }).fill("globex ");
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText(`Admin of ${name}, globex`)).toBeVisible();

  await page.goto("/workspaces");
  await page.getByRole("button", { name: `Delete ${name}` }).click();
  await dialog.getByLabel("to confirm").fill(name);
  await dialog.getByRole("button", { name: "Delete workspace" }).click();
  await expect(invited.getByText("There is no workspace with this name")).toBeVisible();
  await invited.close();
});
