import { inviteUser } from "@/lib/service/users/invite-user";
import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test("an empty server says what to do, and loads the example", async ({ adminPage: page }) => {
  await expect(page.getByText("No feature flags configured")).toBeVisible();
  await expect(page.getByRole("button", { name: "New flag" })).toBeVisible();
  await page.getByRole("button", { name: "Load the example" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Load", exact: true }).click();

  const { row } = flagsPage(page);
  await expect(page.locator("[data-flag]")).toHaveCount(36);
  await expect(page.locator("[data-flag]").nth(11)).toBeInViewport({ ratio: 1 });
  await expect(row("billing")).toHaveCount(0);
  await expect(row("search.semantic")).toContainText("Needs EMBEDDINGS_KEY");
  await expect(row("sso.provisioning")).toContainText("Not granted to any workspace");
  await expect(row("sso.provisioning")).not.toContainText("Off because");
});

test.describe("with the example", () => {
  test.beforeEach(({ colleague }) => colleague.loadExample());

  test("a flip shows its cascade at once, survives a reload, and is taken back by flipping again", async ({
    adminPage: page,
    colleague,
  }) => {
    const { toggle, row, bar } = flagsPage(page);
    await toggle("Search").click();
    await expect(row("search")).toContainText("Unsaved");
    await expect(row("search.filters")).toContainText("Off because Search is off");
    await expect(row("search.saved")).toContainText("Unsaved");
    await expect(bar).toContainText("2 follow from what you changed");
    await expectAccessible(page);

    const otherTab = await page.context().newPage();
    await otherTab.goto("/settings/users");
    await expect(flagsPage(otherTab).bar).toContainText("3 unsaved changes");
    await page.reload();
    await expect(toggle("Saved searches")).not.toBeChecked();
    expect(await colleague.isOn("search")).toBe(true);

    await toggle("Search").click();
    await expect(toggle("Saved searches")).toBeChecked();
    await expect(bar).toBeHidden();
    await expect(flagsPage(otherTab).bar).toBeHidden();
  });

  test("a pack reads on, off or partial", async ({ adminPage: page }) => {
    const { toggle, row, bar } = flagsPage(page);
    const planning = toggle("Pack: Planning");
    await expect(planning).toHaveAccessibleDescription("Partly on");
    await planning.click();
    await expect(planning).toBeChecked();
    await expect(row("projects.timeline.critical-path")).toContainText("On with the Planning pack");
    await planning.click();
    await expect(page.locator("[data-pack=planning]")).toContainText("Off");
    await expect(toggle("Boards")).not.toBeChecked();
    await page.getByRole("button", { name: "Take back the Planning pack" }).click();
    await expect(planning).toHaveAccessibleDescription("Partly on");
    await expect(bar).toBeHidden();
  });

  test("filters live in the URL, and the bar warns of changes that they hide", async ({
    adminPage: page,
  }) => {
    const { toggle, search, bar } = flagsPage(page);
    await search.fill("FILE");
    await page.getByRole("button", { name: "Filter", exact: true }).click();
    await page.getByLabel("Filter by kind").selectOption("operational");
    await page.reload();
    await expect(page.getByRole("button", { name: "Remove the filter kind: operational" })).toBeVisible();
    await expect(search).toHaveValue("FILE");
    await expect(page.locator("[data-flag]")).toHaveCount(2);
    await toggle("File attachments").click();
    await expect(bar).toContainText("Your filters hide 1 changed flag");
    await bar.getByRole("button", { name: "Show all changes" }).click();
    await expect(page.locator("[data-flag]")).toHaveCount(3);
    await search.fill("nothing like it");
    await page.getByRole("button", { name: "Clear filters" }).click();
    await expect(toggle("Search")).toBeVisible();
  });

  test("each environment has a draft of its own, and an unknown one has a way out", async ({
    adminPage: page,
  }) => {
    const { toggle, bar } = flagsPage(page);
    await page.goto("/flags?environment=nowhere");
    await page.getByRole("button", { name: "Open the default environment" }).click();
    await page.getByRole("radio", { name: "staging" }).check();
    await toggle("CSV export").click();
    await page.getByRole("radio", { name: "test" }).check();
    await expect(toggle("CSV export")).toBeChecked();
    await expect(bar).toContainText("A draft is waiting in staging");
    await bar.getByRole("button", { name: "staging" }).click();
    await expect(toggle("CSV export")).not.toBeChecked();
    await bar.getByRole("button", { name: "Discard" }).click();
    await expect(toggle("CSV export")).toBeChecked();

    // The device remembers it, but a link's own environment comes first.
    await page.goto("/flags");
    await expect(page.getByRole("radio", { name: "staging" })).toBeChecked();
    await page.goto("/flags?environment=production");
    await page.getByRole("link", { name: "Graph", exact: true }).click();
    await expect(page).toHaveTitle("Graph · Flagyard");
    await expect(page.getByRole("radio", { name: "production" })).toBeChecked();
  });

  test("every environment shows at once, sorted, and several flags change together", async ({
    adminPage: page,
    colleague,
  }) => {
    const { toggle, row, bar, search, dialog, save } = flagsPage(page);
    const button = (name: string) => page.getByRole("button", { name, exact: true });
    const box = (name: string) => page.getByRole("checkbox", { name, exact: true });
    await colleague.save(
      { op: "create", flag: "old.c", definition: { default: true, tags: ["kept"] } },
      { op: "create", flag: "old.b", definition: { default: true } },
      { op: "create", flag: "old.a", definition: { default: true } },
      { op: "create", flag: "heir", definition: { default: true, requires: ["old.a"] } },
    );
    await button("All environments").click();
    await button("Sort by Category").click();
    await page.getByRole("menuitemradio", { name: "Name" }).click();
    await page.reload();
    await toggle("old.a in staging").click();
    await expect(toggle("heir in staging")).toHaveAccessibleDescription(/Off.*because old.a is off/);
    await expect(toggle("heir in development")).toBeChecked();
    await expect(bar).toContainText("staging");

    await search.fill("old.");
    await expect(page.locator("[data-flag]")).toHaveText([/^old.a/, /^old.b/, /^old.c/]);
    await box("Select old.a").click();
    await box("Select old.c").click({ modifiers: ["Shift"] });
    await expectAccessible(page);
    await button("Switch").click();
    await page.getByRole("menuitem", { name: "On in staging" }).click();
    await expect(bar).toBeHidden();
    await button("Tag").click();
    await dialog.getByLabel("Add tags").fill("legacy");
    await button("Review").click();
    await save.click();
    await expect(page.getByText("Changed the tags of 3 flags")).toBeVisible();

    await box("Select all 3 flags").click();
    await button("Archive").click();
    await expect(dialog).toContainText("it is required by");
    await box("Also archive 1 dependent").check();
    await button("Archive 4 flags").click();
    await expect(dialog).toBeHidden();
    await page.goto("/flags?archived=true&tag=kept&search=legacy");
    await expect(row("old.c")).toBeVisible();
  });

  test("a viewer sees the flags and can flip none", async ({ page, colleague }) => {
    const link = await inviteUser(colleague.context, { email: "viewer@example.com", role: "viewer" });
    await page.goto(link.url);
    await page.getByLabel("Name").fill("Viewer");
    await page.getByLabel("Password").fill("a password of their own");
    await page.getByRole("button", { name: "Create account" }).click();
    await expect(flagsPage(page).toggle("Search")).toBeChecked();
    await expect(page.getByRole("switch", { disabled: false })).toHaveCount(0);
    await expect(page.getByRole("button", { name: "New flag" })).toHaveCount(0);
  });
});

test("rows say where a flag is limited", async ({ adminPage: page, colleague }) => {
  await colleague.save(
    { op: "create", flag: "elsewhere", definition: { environment: "staging", default: true } },
    { op: "create", flag: "pilot" },
    { op: "define-workspace", workspace: "acme", definition: {} },
    { op: "override", workspace: "acme", flag: "pilot", enabled: true },
  );
  await expect(flagsPage(page).row("elsewhere")).toContainText("it is only in staging");
  await expect(flagsPage(page).row("pilot")).toContainText("On for 1 workspace");
});

test("odd keys cascade and save like any other", async ({ adminPage: page, colleague }) => {
  const keys = ["__proto__", "constructor", "new", "a%2Fb", "a?b#c", "日本語"];
  await colleague.save(
    ...keys.map((flag, index) => ({
      op: "create" as const,
      flag,
      definition: { default: true, category: "__proto__", requires: keys.slice(0, index).slice(-1) },
    })),
  );
  const { toggle, row, review, line, save, bar } = flagsPage(page);
  await toggle("__proto__").click();
  await expect(row("日本語")).toContainText("Off because a?b#c is off");
  await review.click();
  for (const key of keys) await expect(line(key)).toBeVisible();
  await save.click();
  await expect(page.getByText("Saved 6 changes")).toBeVisible();
  await expect(bar).toBeHidden();
  expect(await colleague.isOn("日本語")).toBe(false);
});

test("a chain of 1,000 flags keeps the page and the review small", async ({ adminPage: page, colleague }) => {
  await colleague.save(
    ...Array.from({ length: 1000 }, (_, index) => ({
      op: "create" as const,
      flag: `link-${index}`,
      definition: { default: true, category: "Chain", requires: index > 0 ? [`link-${index - 1}`] : [] },
    })),
  );
  const { toggle, row, bar, review, dialog } = flagsPage(page);
  await page.goto("/flags?category=Chain");
  await toggle("link-0").click();
  await expect(bar).toContainText("999 follow from what you changed");
  expect(await page.locator("[data-flag]").count()).toBeLessThan(60);
  await page.keyboard.press("End");
  await expect(row("link-999")).toContainText("Off because link-998 is off");
  await review.click();
  await expect(dialog.locator("[data-effect]")).toHaveCount(60);
  await dialog.getByRole("button", { name: "Show 500 more of 940" }).click();
  await expect(dialog.locator("[data-effect]")).toHaveCount(560);
});
