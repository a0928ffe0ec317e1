import type { Page } from "@playwright/test";
import { expect, expectAccessible, test } from "./fixtures";
import { flagsPage } from "./fixtures/flags-page";
import { joinAsEditor } from "./fixtures/sign-in";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

test("a platform rule that would limit billing's flag waits for billing", async ({ browser, server }) => {
  const [author, colleague, billing] = await Promise.all(
    ["Author", "Colleague", "Billing"].map((name) => joinAsEditor(browser, server, name)),
  );
  await server.api("PUT", "/api/teams/platform", {
    members: ["author@example.test", "colleague@example.test"],
  });
  await server.api("PUT", "/api/teams/billing", { members: ["billing@example.test"] });
  const create = (flag, label, owner, ...requires) => ({
    op: "create",
    flag,
    definition: { label, owner, requires, default: true },
  });
  await server.api("POST", "/api/changes", {
    operations: [
      create("gateway", "Gateway", "platform"),
      create("invoices", "Invoices", "billing", "gateway"),
      create("reminders", "Reminders", "billing", "invoices"),
      create("retries", "Retries", "platform", "gateway"),
      { op: "define-environment", name: "production", definition: { ownersApprove: true } },
    ],
  });
  const invoicesAreOn = async () =>
    (
      await (
        await server.api("GET", "/api/feature-flags/status/invoices?environment=production&userId=7")
      ).json()
    ).is_enabled;

  await author.goto("/flags/gateway?environment=production");
  await button(author, "Add rule").click();
  await author.getByRole("textbox", { name: "Percentage" }).fill("0");
  await button(author, "Add to draft").click();
  const { dialog, review } = flagsPage(author);
  await review.click();
  await expect(dialog).toContainText("needs approval from the billing and platform teams");
  await expect(dialog.locator("[data-owner=billing]")).toContainText(
    /Owned by billing.*Invoices.*Gateway.*Reminders/,
  );
  await expectAccessible(author);
  await button(author, "Request approval").click();
  await author.waitForURL("/requests/1");

  await colleague.goto("/requests/1");
  await expect(button(colleague, "Approve")).toBeVisible();
  await expect(button(colleague, "Approve and save")).toBeHidden();
  await button(colleague, "Approve").click();
  await expect(colleague.getByRole("list", { name: "Approvals" }).getByRole("listitem")).toHaveText([
    /platform: approved by colleague$/i,
    /billing: waiting.*billing can approve/i,
  ]);
  await expect(colleague.getByText("It waits for the billing team.")).toBeVisible();
  await expectAccessible(colleague);
  expect(await invoicesAreOn()).toBe(true);

  await billing.reload();
  await billing.getByRole("link", { name: "Requests 1 waiting for you" }).click();
  await expect(billing.getByText("Waits for the billing team")).toBeVisible();
  await billing.getByRole("link", { name: /gateway/i }).click();
  await button(billing, "Approve and save").click();
  await billing.getByRole("link", { name: /^revision/ }).click();
  await expect(billing.getByText(/approved by colleague, billing/i)).toBeVisible();
  expect(await invoicesAreOn()).toBe(false);
  for (const page of [author, colleague, billing]) await page.context().close();
});
