import { exec } from "node:child_process";
import { promisify } from "node:util";
import { expect, expectAccessible, test } from "./fixtures";

test("from an empty server to a connected app", async ({ adminPage: page }) => {
  const lead = page.getByRole("link", { name: "Connect an app" });
  await lead.click();
  await expect(page.getByText("The code needs a flag to check.")).toBeVisible();
  await page.getByRole("button", { name: "New flag" }).click();
  await page.getByLabel("Key", { exact: true }).fill("checkout");
  await page.getByRole("button", { name: "Create flag" }).click();
  await expect(page.getByText("Created checkout")).toBeVisible();
  await expectAccessible(page);
  // The guide stays open, since leaving it would lose a token that is shown once.
  await expect(page.getByLabel("Flag to check")).toHaveValue("checkout");

  await page.goto("/flags");
  await expect(page.getByText("No app checks these flags yet.")).toBeVisible();
  await lead.click();
  await page.getByRole("button", { name: "curl" }).click();
  await page.getByLabel("App name").fill("shop");
  await page.getByRole("button", { name: "Create token" }).click();
  await expect(page.getByText("Waiting for the first check")).toBeVisible();
  const command = await page.locator("pre").innerText();

  await page.getByRole("button", { name: "React" }).click();
  await expect(page.getByText("VITE_FLAGYARD_TOKEN=your-token")).toBeVisible();
  await page.getByRole("button", { name: "curl" }).click();

  const { stdout } = await promisify(exec)(command);
  expect(JSON.parse(stdout)).toEqual({ name: "checkout", is_enabled: false });
  await expect(page.getByText("shop is connected")).toBeVisible();
  await expectAccessible(page);

  await page.getByRole("link", { name: "flip checkout" }).click();
  await expect(page.getByRole("switch", { name: "checkout", exact: true })).toBeVisible();
  await expect(lead).toBeHidden();
});
