import type { Page } from "@playwright/test";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Rule } from "@/lib/engine/model/targeting";
import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });
const field = (page: Page, name: string) => page.getByRole("dialog").getByLabel(name, { exact: true });
const percentage = (page: Page) => page.getByRole("textbox", { name: "Percentage" });

test.beforeEach(({ colleague }) => colleague.loadExample());

test("a rollout with constraints and variants goes through the review", async ({
  adminPage: page,
  colleague,
}) => {
  const { dialog, review, save, row } = flagsPage(page);
  await colleague.save({ op: "create", flag: "checkout", definition: { default: true } });
  await page.goto("/flags/checkout");
  await button(page, "Add rule").click();
  await percentage(page).fill("140");
  await button(page, "Add constraint").click();
  await field(page, "Field").fill("country");
  await field(page, "Values").fill("DE, FR");
  await page.keyboard.press("Enter");
  for (const name of ["blue", "green"]) {
    await button(page, "Add variant").click();
    await field(page, "Name").last().fill(name);
  }
  await field(page, "Weight (%)").first().fill("33.3");
  await button(page, "Add to draft").click();
  await expect(dialog).toContainText("from 0 to 100, not '140'");
  await expect(dialog).toContainText("The weights add up to 83.3%");
  await expectAccessible(page);
  await field(page, "Percentage slider").fill("30");
  await button(page, "Split evenly").click();
  await button(page, "Add to draft").click();
  await review.click();
  await expect(dialog).toContainText(
    "30% of users where country is in DE, FR, split into blue 50%, green 50%",
  );
  await save.click();
  await expect(page.getByRole("list", { name: "Revisions" })).toContainText("30% of users");
  expect(stateOf(await colleague.snapshot(), "checkout").rules).toMatchObject([
    { parameters: { rollout: "30", groupId: "checkout" }, variants: [{ weight: 500 }, { weight: 500 }] },
  ]);
  await expectAccessible(page);
  await page.goto("/flags?q=checkout");
  await expect(row("checkout")).toContainText("30% of users where country is in DE, FR");
});

test("an edit keeps imported oddities, and meets a second editor's in the review", async ({
  adminPage: page,
  colleague,
}) => {
  const { dialog, review, save } = flagsPage(page);
  const custom: Rule = { name: "byTenant", parameters: { tenants: "a,b" } };
  const legacy: Rule = {
    name: "gradualRolloutUserId",
    parameters: { percentage: "10", groupId: "old" },
    variants: [
      { name: "a", weight: 1, overrides: [{ contextName: "userId", values: ["7"] }] },
      { name: "b", weight: 2 },
    ],
  };
  await colleague.save(
    { op: "create", flag: "old" },
    { op: "put", flag: "old", state: { rules: [legacy, custom] } },
  );
  await page.goto("/flags/old");
  await expect(page.getByText("Switched off, so these rules have no effect")).toBeVisible();
  await button(page, "Edit rule 1").click();
  await colleague.save({ op: "rules", flag: "old", rules: [{ name: "default" }, legacy, custom] });
  await expect(page.locator("[aria-label=Rules]")).toContainText("Everyone");
  await percentage(page).fill("20");
  await button(page, "Add to draft").click();
  await page.getByRole("switch", { name: "Use rule 2" }).click();
  await button(page, "Move rule 2 up").click();

  await button(page, "Add rule").click();
  await page.getByRole("radio", { name: "Users" }).check();
  const userIds = Array.from({ length: 5000 }, (_, index) => `user-${index}`);
  await page.context().grantPermissions(["clipboard-read", "clipboard-write"]);
  await page.evaluate((text) => navigator.clipboard.writeText(text), userIds.join("\n"));
  await field(page, "User ids").press("ControlOrMeta+v");
  await expect(dialog).toContainText("5,000 values");
  await field(page, "User ids").fill("typed");
  await button(page, "Add to draft").click();

  await review.click();
  await expect(dialog.getByRole("alert")).toContainText(
    /Saved now.*Everyone.*Yours.*20% of signed-in users/s,
  );
  await expect(save).toBeDisabled();
  await expectAccessible(page);
  await button(page, "Replace with mine").click();
  await expect(dialog).toContainText("SDKs ignore the overrides of a rule's variants");
  await save.click();
  await expect(dialog).toBeHidden();
  expect(stateOf(await colleague.snapshot(), "old").rules).toEqual([
    { ...custom, disabled: true },
    { ...legacy, parameters: { percentage: "20", groupId: "old" } },
    { name: "userWithId", parameters: { userIds: [...userIds, "typed"].join(",") } },
  ]);
});

test("a segment is created, edited beside a second editor, and deleted once unused", async ({
  adminPage: page,
  colleague,
}) => {
  const { dialog, review, save } = flagsPage(page);
  await page.goto("/segments");
  await button(page, "New segment").click();
  await expect(dialog).toContainText("Everyone where … is …");
  await field(page, "Name").fill("Launch");
  await field(page, "Operator").selectOption("DATE_AFTER");
  await field(page, "Time zone").selectOption("+02:00");
  await field(page, "Date and time").fill("2030-01-31T09:00");
  await expectAccessible(page);
  await button(page, "Add to draft").click();
  await review.click();
  await expect(dialog).toContainText("the time is after 2030-01-31T09:00:00+02:00");
  await save.click();
  await expect(dialog).toBeHidden();

  const [{ id } = { id: -1 }] = (await colleague.snapshot()).segments.values();
  const use = (rules: Rule[]) =>
    colleague.save({ op: "rules", flag: "search", environment: "staging", rules });
  await use([{ name: "default", segments: [id] }]);
  await expect(page.getByRole("list", { name: "Segments" })).toContainText(/search in staging/i);
  await expectAccessible(page);
  await button(page, "Delete Launch").click();
  await expect(page.getByText("Launch cannot be deleted: it is used by search in staging.")).toBeVisible();

  await button(page, "Edit Launch").click();
  await field(page, "Invert").check();
  await colleague.save({
    op: "define-segment",
    segment: id,
    definition: { name: "Launch", description: "Theirs", constraints: [] },
  });
  await expect(page.locator("[aria-label=Segments]")).toContainText("Theirs");
  await button(page, "Add to draft").click();
  await review.click();
  await expect(dialog).toContainText("Someone else changed the segment Launch");
  await expect(save).toBeDisabled();
  await button(page, "Replace with mine").click();
  await expect(dialog.getByRole("region", { name: "Effects in staging" })).toContainText("Saved searches");
  await save.click();
  await expect(dialog).toBeHidden();
  expect((await colleague.snapshot()).segments.get(String(id))?.constraints).toMatchObject([
    { inverted: true },
  ]);

  await use([]);
  await expect(page.getByText("No flag uses it.")).toBeVisible();
  await button(page, "Delete Launch").click();
  await review.click();
  await save.click();
  await expect(page.getByText("No segments yet")).toBeVisible();
});
