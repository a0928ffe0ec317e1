import type { Route } from "@playwright/test";
import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test.beforeEach(({ colleague }) => colleague.loadExample());

test("the review shows the cascade as a tree, takes an operation back and saves the rest, which can be brought back", async ({
  adminPage: page,
  colleague,
}) => {
  const { toggle, review, dialog, line, save, bar, row } = flagsPage(page);
  await toggle("Boards").click();
  await toggle("File attachments").click();
  await review.click();
  await expect(line("reports.burndown")).toContainText("because Timeline goes off");
  await expect(line("reports.burndown")).toHaveAttribute("data-depth", "2");
  await expect(dialog.getByRole("region", { name: "Docker profiles" })).toContainText("Stop storage");
  await expectAccessible(page);

  await dialog.getByRole("button", { name: "Take back: Turn off File attachments" }).click();
  await expect(dialog.locator("[data-effect]")).toHaveCount(3);
  await save.click();
  await expect(page.getByText("Saved 3 changes")).toBeVisible();
  await expect(bar).toBeHidden();
  await expect(row("projects.timeline")).toContainText("admin@example.com");
  expect(await colleague.isOn("reports.burndown")).toBe(false);
  expect(await colleague.isOn("files")).toBe(true);
  await expect(page.getByRole("link", { name: /^Revision/ })).toHaveAttribute("href", /^\/history\/\d+$/);

  await toggle("Boards").click();
  await review.click();
  await expect(dialog).toContainText("2 flags went off with Boards");
  await dialog.getByRole("button", { name: "Bring back" }).click();
  await expect(line("reports.burndown")).toContainText("nobody → everyone");
  await save.click();
  await expect(dialog).toBeHidden();
  expect(await colleague.isOn("reports.burndown")).toBe(true);
});

test("a missing variable blocks the save until an admin confirms it", async ({
  adminPage: page,
  colleague,
}) => {
  const { toggle, review, dialog, line, save, bar } = flagsPage(page);
  await toggle("Assistant").click();
  await expect(bar).toContainText("2 blocked");
  await review.click();
  await expect(line("search.semantic")).toContainText("because Assistant requires it");
  await expect(dialog).toContainText("EMBEDDINGS_KEY is needed by Semantic search");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Confirm EMBEDDINGS_KEY" }).click();
  await expect(save).toBeDisabled();
  await dialog.getByRole("button", { name: "Confirm MODEL_API_KEY" }).click();
  await save.click();
  await expect(dialog).toBeHidden();
  expect(await colleague.isOn("ai.assistant")).toBe(true);
});

test("a plan that changes during the review needs a fresh confirmation", async ({
  adminPage: page,
  colleague,
}) => {
  const { toggle, review, dialog, line, save, row } = flagsPage(page);
  await toggle("Comments").click();
  await review.click();
  await expect(save).toBeEnabled();
  await dialog.getByLabel("Comment", { exact: true }).fill("Too much spam");

  await colleague.save({ op: "set", flag: "maintenance-banner", enabled: true });
  await expect(row("maintenance-banner").locator("[role=switch]")).toBeChecked();
  await expect(save).toBeEnabled();

  await colleague.save({ op: "set", flag: "comments.reactions", enabled: true });
  await expect(dialog.getByRole("alert")).toContainText("The plan changed");
  await expect(line("comments.reactions")).toBeVisible();
  await expect(save).toBeDisabled();
  await expect(dialog.getByLabel("Comment", { exact: true })).toHaveValue("Too much spam");
  await dialog.getByLabel("I have read the new plan").check();
  await save.click();
  await expect(dialog).toBeHidden();
  expect(await colleague.isOn("comments.reactions")).toBe(false);
});

test("a plan that arrives in the middle of a click does not take the click away", async ({
  adminPage: page,
}) => {
  const { toggle, review, dialog, save } = flagsPage(page);
  await toggle("Comments").click();
  const preview = new Promise<Route>((hold) => page.route("**/changes/preview", hold, { times: 1 }));
  await review.click();
  const response = await (await preview).fetch();
  const later = dialog.getByRole("radio", { name: "At a time" });
  await later.hover();
  await page.mouse.down();
  await Promise.all([page.waitForEvent("requestfinished"), (await preview).fulfill({ response })]);
  // As long as a finger takes.
  await page.waitForTimeout(150);
  await page.mouse.up();
  await expect(later).toBeChecked();
  await dialog.getByRole("radio", { name: "Now" }).check();
  await expect(save).toBeEnabled();
});

test("a save that is overtaken on its way writes nothing and keeps the draft", async ({
  adminPage: page,
  colleague,
}) => {
  const { toggle, review, dialog, line, save } = flagsPage(page);
  await toggle("Reports").click();
  await review.click();
  await dialog.getByLabel("Comment", { exact: true }).fill("Slow queries");
  await page.route("**/flags", async (route) => {
    if (route.request().postData()?.includes("Slow queries"))
      await colleague.save({
        op: "create",
        flag: "late",
        definition: { default: true, requires: ["reports"] },
      });
    await route.continue();
  });
  await save.click();
  await expect(dialog.getByRole("alert")).toContainText("The plan changed");
  await expect(line("late")).toBeVisible();
  await expect(save).toBeDisabled();
  await expect(dialog.getByLabel("Comment", { exact: true })).toHaveValue("Slow queries");
  expect(await colleague.isOn("reports")).toBe(true);
});

test("an operation on a deleted flag is set aside, and the rest saves", async ({
  adminPage: page,
  colleague,
}) => {
  await colleague.save({ op: "create", flag: "doomed" });
  const { toggle, review, dialog, save, bar } = flagsPage(page);
  await toggle("doomed").click();
  await toggle("Live presence").click();
  await colleague.save({ op: "delete", flag: "doomed" });
  await expect(bar).toContainText("1 set aside");
  await review.click();
  await expect(dialog.getByRole("region", { name: "Set aside" })).toContainText("Unknown flag 'doomed'");
  await save.click();
  await expect(page.getByText("Saved 1 change")).toBeVisible();
  await expect(bar).toBeHidden();
});
