import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test.beforeEach(({ colleague }) => colleague.loadExample());

test("the playground explains each flag, as saved and as drafted", async ({ adminPage: page, colleague }) => {
  const { row } = flagsPage(page);
  await colleague.save(
    ...Array.from({ length: 30 }, (_, index) => ({
      op: "define-workspace" as const,
      workspace: `tenant-${index}`,
      definition: {},
    })),
    { op: "create", flag: "pay", definition: { default: true } },
    { op: "create", flag: "pay-later", definition: { default: true, requires: ["pay"] } },
    {
      op: "rules",
      flag: "pay",
      rules: [
        {
          name: "flexibleRollout",
          parameters: { rollout: "100" },
          constraints: [{ contextName: "country", operator: "IN", values: ["DE"] }],
          variants: [{ name: "blue", weight: 1000 }],
        },
      ],
    },
  );
  await page.goto("/flags/pay");
  await page.getByRole("switch", { name: "Use rule 1" }).click();
  await page.getByRole("link", { name: "Try in the playground" }).click();
  await expect(row("pay-later")).toContainText(/Off because pay is off.*pay: No rule matches/);

  await page.getByRole("combobox", { name: "Workspace" }).fill("tenant-2");
  await expect(page.getByRole("option")).toHaveCount(8);
  await page.getByRole("option", { name: "tenant-21" }).click();
  await expect(page).toHaveURL(/workspace=tenant-21/);

  await page.getByLabel("User", { exact: true }).fill("ada");
  await page.getByRole("button", { name: "Add country" }).click();
  await page.getByLabel("Value", { exact: true }).fill("DE");
  await page.getByRole("searchbox").fill("");
  await page.getByRole("radio", { name: "Differences (2)" }).check();
  await page.reload();
  await expect(page.locator("[data-flag]")).toHaveCount(2);
  await expect(row("pay")).toContainText(
    /Differs.*Saved.*Rule 1 matches.*bucket \d+ of 100, inside.*Variant blue.*Drafted.*No rule matches/,
  );
  await expectAccessible(page);
});
