import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./fixtures";
import { flagsPage } from "./fixtures/flags-page";
import { joinAsEditor } from "./fixtures/sign-in";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test.use({ timezoneId: "Europe/Berlin" });

test("two users take a change from a request through approval to revert", async ({
  adminPage: admin,
  browser,
  server,
}) => {
  const save = (...operations) =>
    server.api("POST", "/api/changes", { operations, environment: "production", emergency: "Set-up" });
  const isOn = async (flag) =>
    (await (await server.api("GET", `/api/feature-flags/status/${flag}?environment=production`)).json())
      .is_enabled;
  await server.api("POST", "/api/changes", {
    operations: [
      { op: "create", flag: "search", definition: { label: "Search", default: true } },
      {
        op: "create",
        flag: "semantic",
        definition: { label: "Semantic search", default: true, requires: ["search"] },
      },
      { op: "create", flag: "answers", definition: { label: "Answers", requires: ["search"] } },
      { op: "define-workspace", workspace: "acme", definition: {} },
    ],
  });
  await server.api("POST", "/api/sdk/usage", {
    app: "shop",
    environment: "production",
    flags: [{ key: "semantic", on: 1200, off: 34 }],
  });
  await admin.goto("/settings/environments");
  await button(admin, "Protect production").click();
  await button(admin, "Protect").click();
  await expect(admin.getByText("Protected", { exact: true })).toBeVisible();

  const editor = await joinAsEditor(browser, server);
  await editor.goto("/flags?environment=production");
  const { dialog, review } = flagsPage(editor);
  await editor.getByRole("switch", { name: "Search", exact: true }).click();
  await review.click();
  await expect(flagsPage(editor).line("semantic")).toContainText("shop: 1,234 checks");
  await dialog.getByLabel("Comment").fill("The index is being rebuilt");
  await button(editor, "Request approval").click();
  await editor.waitForURL("/requests/1");
  await expect(button(editor, "Cancel request")).toBeVisible();
  await expect(button(editor, "Approve")).toBeHidden();
  expect(await isOn("search")).toBe(true);

  await admin.reload();
  await admin.getByRole("link", { name: "Requests 1 waiting for you" }).click();
  await admin.getByRole("link", { name: "The index is being rebuilt" }).click();
  await expect(admin.getByRole("region", { name: "Effects in production" })).toContainText("Semantic search");
  await save({ op: "set", flag: "answers", enabled: true });
  await expect(admin.getByRole("region", { name: "Effects in production" })).toContainText("Answers");
  await expect(button(admin, "Approve")).toBeDisabled();
  await expectAccessible(admin);
  await expect(admin).toHaveTitle("The index is being rebuilt · Request 1 · Flagyard");
  await admin.getByRole("button", { name: /^Account/ }).click();
  await admin.getByRole("menuitem", { name: "Change name" }).click();
  await admin.getByLabel("Name", { exact: true }).fill("Approver");
  await admin.keyboard.press("Enter");
  await expect(admin.getByRole("dialog")).toBeHidden();
  await admin.getByLabel("I have read the new plan").check();
  await admin.getByLabel("Comment").fill("Go ahead");
  await button(admin, "Approve").click();
  await expect(admin.getByRole("list", { name: "Activity" })).toContainText("Go ahead");
  await editor.reload();
  await button(editor, "Save").click();
  await editor.getByRole("link", { name: /^revision/ }).click();
  await expect(editor.getByText("approved by Approver")).toBeVisible();
  expect(await isOn("semantic")).toBe(false);

  await button(editor, "Revert").click();
  await expect(dialog.getByRole("region", { name: "Effects in production" })).toContainText("Answers");
  await expectAccessible(editor);
  await button(editor, "Request approval").click();
  await editor.waitForURL("/requests/2");
  await admin.goto("/requests/2");
  await button(admin, "Approve and save").click();
  await expect(admin.getByText("Saved as")).toBeVisible();
  expect([await isOn("semantic"), await isOn("answers")]).toEqual([true, true]);
  await admin.goto("/history");
  await expect(admin.getByRole("list", { name: "Revisions" })).toContainText("EmergencySet-up");
  await editor.context().close();
});

test("a batch is scheduled in a zone and listed, and its opposite is scheduled and cancelled", async ({
  adminPage: page,
  server,
}) => {
  await server.api("POST", "/api/feature-flags", { name: "launch" });
  await page.getByRole("switch", { name: "launch" }).click();
  await flagsPage(page).review.click();
  await page.getByRole("radio", { name: "At a time" }).check();
  await expect(button(page, "Schedule")).toBeDisabled();
  await page.getByLabel("Date and time").fill("2099-07-01T09:00");
  await button(page, "Schedule").click();
  await page.waitForURL(/requests\/\d/);
  expect((await (await server.api("GET", "/api/requests?view=scheduled")).json()).data[0].at).toBe(
    "2099-07-01T07:00:00.000Z",
  );
  await page.goto("/requests?view=scheduled");
  await expect(page.getByRole("list", { name: "Requests" })).toContainText(/9:00.*Europe\/Berlin/);
  await expectAccessible(page);
  await page.getByRole("link", { name: /Turn on launch/i }).click();
  await button(page, "Schedule the opposite").click();
  await page.getByLabel("Date and time").fill("2099-07-02T09:00");
  await expect(flagsPage(page).line("launch")).toContainText("everyone → nobody");
  await button(page, "Schedule").click();
  // The dialog names that time too, and the first schedule's page has the same button.
  await expect(page.getByRole("heading", { name: /Turn off launch/i })).toBeVisible();
  await expect(page.getByText(/Jul 2, 2099/)).toBeVisible();
  await button(page, "Cancel schedule").click();
  await expect(page.getByText("Cancelled", { exact: true })).toBeVisible();
});

test("a segment edit and an override leave their drafts as requests", async ({ adminPage: page, server }) => {
  const constraints = [{ contextName: "country", operator: "IN", values: ["DE"] }];
  await server.api("POST", "/api/changes", {
    environment: "staging",
    operations: [
      { op: "create", flag: "maps", definition: { tags: ["scope:workspace"] } },
      { op: "define-workspace", workspace: "globex", definition: {} },
      { op: "define-segment", segment: 1, definition: { name: "Germany", description: "", constraints } },
      { op: "rules", flag: "maps", rules: [{ name: "default", segments: [1] }] },
      { op: "define-environment", name: "staging", definition: { protected: true } },
    ],
  });
  await page.goto("/segments");
  await button(page, "Edit Germany").click();
  await page.getByLabel("Invert", { exact: true }).check();
  await button(page, "Add to draft").click();
  await flagsPage(page).review.click();
  await expect(page.getByRole("dialog")).toContainText("staging is protected");
  await button(page, "Request approval").click();
  await page.waitForURL(/requests\/\d/);

  await page.goto("/workspaces/globex?environment=staging");
  const on = page.getByRole("radio", { name: "On", exact: true });
  await on.check();
  await flagsPage(page).review.click();
  await button(page, "Request approval").click();
  await page.waitForURL(/requests\/\d/);
  await page.goBack();
  await expect(on).not.toBeChecked();

  await server.api("POST", "/api/feature-flags", { name: "tiles", is_enabled: true });
  await page.goto("/requests");
  await page.getByRole("link", { name: /Create tiles/ }).click();
  await expect(page.getByRole("region", { name: "Stored changes" })).toContainText("On by default");
});
