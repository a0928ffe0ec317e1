import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test.beforeEach(({ colleague }) => colleague.loadExample());

test("a segment gets its own number, the demo follows, and a parent that goes off brings back the fallback", async ({
  adminPage: page,
  context,
  colleague,
}) => {
  const { dialog, review, save, row, line, toggle } = flagsPage(page);
  const value = dialog.getByRole("spinbutton", { name: "Value" });
  const addToDraft = dialog.getByRole("button", { name: "Add to draft" });
  const constraints = [{ contextName: "workspace", operator: "IN" as const, values: ["acme"] }];
  await colleague.save({
    op: "define-segment",
    segment: 1,
    definition: { name: "Enterprise", description: "", constraints },
  });
  const demo = await context.newPage();
  await demo.goto("/demo?workspace=acme");
  await expect(demo.getByText("Upload limit: 10 MB")).toBeVisible();

  // A tab in the background draws so seldom that each click would take two seconds.
  await page.bringToFront();
  await row("files.upload-limit").getByRole("button", { name: "Edit the value" }).click();
  await value.fill("5000");
  await addToDraft.click();
  await expect(value).toHaveAccessibleDescription(/1000/);
  await value.fill("25");
  await addToDraft.click();

  await row("files.upload-limit").getByRole("link", { name: "Upload limit" }).click();
  await page.getByRole("button", { name: "Add rule" }).click();
  await dialog.getByLabel("Enterprise").check();
  await value.fill("100");
  await expect(dialog.getByLabel("Everyone else keeps 25")).toBeChecked();
  await expectAccessible(page);
  await addToDraft.click();
  await expect(page.getByRole("list", { name: "Rules" })).toContainText(
    /Enterprise → 100.*Everyone else gets 25/,
  );
  await review.click();
  await expect(dialog.getByRole("button", { name: "Take back: Change the value" })).toBeVisible();
  await expect(dialog).not.toContainText(/variant|split/i);
  await save.hover();
  const place = await save.boundingBox();
  await dialog.getByRole("region", { name: "Plan" }).evaluate((plan) => plan.append("A line that came late"));
  expect(await save.boundingBox()).toEqual(place);
  await save.click();
  // The demo can hear of the save before this page does, which still holds the draft until then.
  await expect(dialog).toBeHidden();
  await expect(demo.getByText("Upload limit: 100 MB")).toBeVisible();
  await expectAccessible(page);
  const forOthers = await page.request.get("/demo");
  expect((await forOthers.text()).replaceAll("<!-- -->", "")).toContain("Upload limit: 25 MB");

  await page.goto("/flags");
  await expect(row("files.upload-limit")).toContainText("100 or 25");
  await expect(row("files.upload-limit")).toContainText("Enterprise → 100, everyone else → 25");
  await toggle("File attachments").click();
  await expect(row("files.upload-limit")).toContainText("10 (fallback)");
  await review.click();
  await expect(line("files.upload-limit")).toContainText("fallback 10");
  await save.click();
  await expect(demo.getByText("Upload limit: 10 MB")).toBeVisible();
});
