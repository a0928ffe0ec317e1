import { setTimeout as sleep } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { saveChanges } from "@/lib/service/changes/save-changes";
import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const field = (page: Page, name: string) => page.getByRole("dialog").getByLabel(name, { exact: true });

const unfold = (page: Page, name: string) =>
  page.getByRole("dialog").getByText(name, { exact: true }).click();

async function act(page: Page, flag: string, action: string) {
  await button(page, `Actions for ${flag}`).click();
  await page.getByRole("menuitem", { name: action }).click();
}

test.beforeEach(({ colleague }) => colleague.loadExample());

test("a flag is created, archived, restored and deleted", async ({ adminPage: page, colleague }) => {
  await button(page, "New flag").click();
  await field(page, "Key").fill("two words");
  await expect(page.getByText("it contains white space")).toBeVisible();
  await field(page, "Key").fill("backups");
  for (const fold of ["Availability", "Dependencies", "Kind and value"]) await unfold(page, fold);
  await field(page, "Requires").fill("file attach");
  await page.keyboard.press("Enter");
  await page.getByRole("radio", { name: /^entitlement/i }).check();
  await field(page, "Workspace admins can set it").check();
  await field(page, "On by default").check();
  await expectAccessible(page);
  await button(page, "Create flag").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await colleague.snapshot()).flags.get("backups")).toMatchObject({
    kind: "entitlement",
    requires: ["files"],
    tags: ["scope:workspace"],
  });

  await expect(page).toHaveURL(/\/flags\/backups/);
  for (const step of ["Archive", "Restore", "Delete"]) {
    await act(page, "backups", step);
    await button(page, `${step} flag`).click();
    if (step !== "Delete")
      await expect(page.getByRole("list", { name: "Revisions" })).toContainText(
        new RegExp(`${step}d backups`, "i"),
      );
  }
  await expect(page).toHaveURL(/\/flags\?/);
  expect((await colleague.snapshot()).flags.has("backups")).toBe(false);
});

test("a key and Enter make a flag, and its clone has its rules but is off", async ({
  adminPage: page,
  colleague,
}) => {
  await button(page, "New flag").click();
  await page.keyboard.type("trial");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL(/\/flags\/trial/);
  const rules = [{ name: "flexibleRollout", parameters: { rollout: "10" } }];
  await colleague.save(
    { op: "edit", flag: "trial", definition: { default: true, type: "number", fallback: 1 } },
    { op: "rules", flag: "trial", rules, environment: "staging" },
    { op: "value", flag: "trial", value: 0, environment: "staging" },
    { op: "set", flag: "trial", enabled: true, environment: "staging" },
  );
  await page.reload();
  await act(page, "trial", "Clone");
  await field(page, "Key").fill("retrial");
  await button(page, "Review").click();
  await button(page, "Clone flag").click();
  await expect(page).toHaveURL(/\/flags\/retrial/);
  expect((await colleague.snapshot()).values.get("staging")?.states.get("retrial")).toMatchObject({
    enabled: false,
    value: 0,
    rules: [{ parameters: { rollout: "10", groupId: "retrial" } }],
  });
});

test("the form shows a cycle, and another editor's save, before anything is written", async ({
  adminPage: page,
  colleague,
}) => {
  await page.goto("/flags/projects");
  await act(page, "Projects", "Delete");
  await expect(page.getByRole("dialog")).toContainText("it is required by");
  await expect(button(page, "Delete flag")).toBeDisabled();
  await button(page, "Cancel").click();

  await button(page, "Edit").click();
  await unfold(page, "Dependencies");
  await field(page, "Requires").fill("files");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("projects → files → projects");
  await page.keyboard.press("Backspace");
  await field(page, "Description").fill("Mine");
  await colleague.save({
    op: "edit",
    flag: "projects",
    definition: { description: "Theirs", tags: ["core"] },
  });
  await button(page, "Save flag").click();
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("to “Theirs”");
  expect((await colleague.snapshot()).flags.get("projects")?.description).toBe("Theirs");
  await button(page, "Save flag").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await colleague.snapshot()).flags.get("projects")).toMatchObject({
    description: "Mine",
    tags: ["core"],
  });
});

test("odd keys have a page and a place in the graph", async ({ adminPage: page, colleague }) => {
  const keys = ["a%2Fb", "100%", "日本語", "a?b#c", "__proto__", "constructor", "new"];
  await colleague.save(
    { op: "create", flag: "odd" },
    ...keys.map((flag) => ({ op: "create" as const, flag, definition: { requires: ["odd"] } })),
  );
  await page.goto("/graph?flag=odd");
  await expect(page.getByRole("switch")).toHaveCount(keys.length + 1);
  for (const key of keys) {
    await page.goto(`/flags/${encodeURIComponent(key)}`);
    await expect(page.getByRole("switch", { name: key, exact: true })).toBeVisible();
    expect((await page.title()).split(" ")[0]).toBe(key);
    await page.getByRole("list", { name: "Requires" }).getByRole("link").click();
    await page.getByRole("list", { name: "Required by" }).getByRole("link", { name: key }).click();
    await expect(page.getByRole("switch", { name: key, exact: true })).toBeVisible();
  }
});

test("a flip in the graph is a draft that the flag's page shows too", async ({
  adminPage: page,
  colleague,
}) => {
  await page.goto("/graph");
  // Only what is in view: the canvas undoes the scrolling that a click on anything else would need.
  await page.getByRole("button", { name: /^Projects/ }).click();
  await expect(page).toHaveURL(/flag=projects$/);
  await page.getByLabel("Focus on a flag").fill("projects.boards");
  await page.keyboard.press("Tab");
  await expect(page.getByRole("switch", { name: "Boards" })).toBeInViewport();
  await page.getByRole("switch", { name: "Boards" }).click();
  await expect(page.getByRole("button", { name: "Timeline Off" }).locator("..")).toContainText("Unsaved");
  await expectAccessible(page);

  await page.goto("/flags/projects.timeline");
  const rows = page.getByRole("region", { name: "Environments" }).getByRole("listitem");
  await expect(rows.filter({ hasText: "development" })).toContainText("Off because Boards is off");
  await expect(rows.filter({ hasText: "production" })).toContainText("On for everyone");
  await expectAccessible(page);
  expect((await colleague.snapshot()).values.get("development")?.states.get("projects.boards")?.enabled).toBe(
    true,
  );

  await page.goto("/flags/projects.boards");
  const staging = rows.filter({ hasText: "staging" });
  await expect(staging).toContainText(/Timeline.* off with it/);
  await page.getByRole("switch", { name: "Boards in staging" }).click();
  await expect(staging).toContainText("Off Unsaved");
  await expect(rows.filter({ hasText: "development" })).toContainText("Off Unsaved");
  const { review, save, dialog } = flagsPage(page);
  await review.click();
  await save.click();
  await expect(dialog).toBeHidden();
  await button(page, "Revert the last change").click();
  await button(page, "Revert").click();
  await expect(staging).toContainText("On for everyone");
  await expect(page).toHaveURL("/flags/projects.boards?environment=staging");
});

test("answers that come late move no control", async ({ adminPage: page, colleague }) => {
  await colleague.save({ op: "set", flag: "comments", enabled: false, environment: "test" });
  await page.route(
    () => true,
    async (route) => {
      if (route.request().method() === "POST") await sleep(100);
      await route.continue();
    },
  );
  for (const [path, control, late] of [
    ["/flags", flagsPage(page).toggle("Comments"), page.getByText("No app checks these flags yet.")],
    ["/flags/comments", button(page, "Add rule"), button(page, "Revert the last change")],
  ] as const) {
    await page.goto(path);
    await control.waitFor();
    // What stands above it is there already.
    expect(await late.isVisible(), path).toBe(true);
  }
});

test("history says who, what and why, and keeps its filters in the URL", async ({
  adminPage: page,
  colleague,
}) => {
  const { revision, changes } = await saveChanges(colleague.context, {
    operations: [{ op: "set", flag: "projects", enabled: false, environment: "staging" }],
    comment: "Outage drill",
  });
  await page.goto("/history");
  const entries = page.getByRole("list", { name: "Revisions" }).locator("> li");
  await expect(entries.first()).toContainText("colleague@example.com");
  await expectAccessible(page);
  await page.getByLabel("Search comments").fill("drill");
  await page.getByLabel("Flag", { exact: true }).fill("files");
  await expect(page).toHaveURL(/comment=drill&flag=files/);
  await page.reload();
  await expect(entries).toHaveCount(1);
  await expect(entries.getByRole("list", { name: "Changes" }).getByRole("listitem")).toHaveText([
    "Turned off File attachments in staging because Projects went off",
  ]);
  await expect(entries.locator("[data-effect]")).toContainText(["File attachments: everyone → nobody"]);
  await page.getByRole("link", { name: `Revision ${revision}` }).click();
  await expect(page.getByRole("list", { name: "Changes" }).getByRole("listitem")).toHaveCount(changes.length);
  await expectAccessible(page);
});

test("packs are created, edited without undoing another editor, and deleted", async ({
  adminPage: page,
  colleague,
}) => {
  await page.goto("/settings/packs");
  await button(page, "New pack").click();
  await field(page, "Key").fill("launch");
  await field(page, "Flags").fill("files");
  await page.keyboard.press("Enter");
  await button(page, "Create pack").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  await expectAccessible(page);
  await button(page, "Edit launch").click();
  await field(page, "Description").fill("For the launch");
  await colleague.save({ op: "define-pack", pack: "launch", definition: { flags: ["files", "comments"] } });
  await button(page, "Save pack").click();
  await expect(page.getByRole("dialog")).toContainText("added Comments");
  await expectAccessible(page);
  await button(page, "Save pack").click();
  await expect(page.getByRole("dialog")).toBeHidden();
  expect((await colleague.snapshot()).packs.get("launch")).toMatchObject({
    description: "For the launch",
    flags: ["files", "comments"],
  });
  await button(page, "Delete launch").click();
  await button(page, "Delete pack").click();
  await expect.poll(async () => (await colleague.snapshot()).packs.has("launch")).toBe(false);
});

test("a category's flags follow it through a rename and a deletion", async ({
  adminPage: page,
  colleague,
}) => {
  await page.goto("/settings/categories");
  const rows = page.getByRole("list", { name: "Categories" }).getByRole("listitem");
  await button(page, "Edit Core").click();
  await field(page, "Name").fill("Basics");
  await button(page, "Save category").click();
  await button(page, "Move Basics down").click();
  await expect(rows.nth(1)).toContainText("Basics");
  await expectAccessible(page);
  expect((await colleague.snapshot()).flags.get("files")?.category).toBe("Basics");
  await button(page, "Delete Basics").click();
  await field(page, "Move its flags to").selectOption("Collaboration");
  await button(page, "Delete category").click();
  await expect
    .poll(async () => (await colleague.snapshot()).flags.get("files")?.category)
    .toBe("Collaboration");
});

test("an environment is added, moved, given a variable and deleted by name", async ({
  adminPage: page,
  colleague,
}) => {
  await colleague.save({ op: "create", flag: "mail", definition: { requiredEnvVars: ["MAIL_TEST_KEY"] } });
  await page.goto("/settings/environments");
  await button(page, "New environment").click();
  await field(page, "Name").fill("qa");
  await button(page, "Create environment").click();
  await expect(page.getByRole("region", { name: "Effects in qa" })).toContainText("nobody → everyone");
  await button(page, "Save").click();
  await button(page, "Move qa up").click();
  await expect(page.getByRole("list", { name: "Environments" }).getByRole("listitem").nth(3)).toHaveText(
    /^qa\b/,
  );
  await page.getByRole("radio", { name: "qa" }).check();
  await button(page, "Confirm MAIL_TEST_KEY").click();
  await expect(button(page, "Withdraw MAIL_TEST_KEY")).toBeVisible();
  expect([...((await colleague.snapshot()).values.get("qa")?.confirmedEnvVars ?? [])]).toEqual([
    "MAIL_TEST_KEY",
  ]);
  await expectAccessible(page);
  await button(page, "Delete qa").click();
  await expect(button(page, "Delete environment")).toBeDisabled();
  await field(page, "Type qa to confirm").fill("qa");
  await button(page, "Delete environment").click();
  await expect.poll(async () => (await colleague.snapshot()).environments.has("qa")).toBe(false);
});
