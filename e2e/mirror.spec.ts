import { listen } from "@/lib/server/listen";
import { expect, expectAccessible, signIn, test } from "./fixtures";

test("mirrored flags are read-only until an admin takes them over", async ({ page, server }) => {
  const features = [{ name: "checkout", enabled: true, strategies: [{ name: "byTenant" }] }];
  const unleash = await listen({ host: "127.0.0.1", port: 0 });
  unleash.serve((_request, response) => response.end(JSON.stringify({ version: 2, features })));
  page.once("close", () => unleash.close(0));
  await server.restart({ UNLEASH_URL: unleash.url, UNLEASH_CLIENT_KEY: "client-secret" });
  await signIn(page);
  const checkout = page.getByRole("switch", { name: "checkout" });
  await expect(checkout).toBeDisabled();
  await page.goto("/graph?flag=checkout");
  await expect(checkout).toBeDisabled();

  await page.goto("/settings/import");
  await expect(page.getByText("'checkout': the custom strategy 'byTenant'")).toBeVisible();
  await expectAccessible(page);
  await page.locator("input[type=file]").setInputFiles({
    name: "unleash.json",
    mimeType: "application/json",
    buffer: Buffer.from(JSON.stringify({ features: [{ name: "search", enabled: true }] })),
  });
  await page.getByLabel("Into", { exact: true }).selectOption("staging");
  await expect(page.getByRole("button", { name: "Save import" })).toBeVisible();
  await page.getByRole("button", { name: "Save import" }).click();
  await expect(page.getByText("Imported as revision")).toBeVisible();
  const status = await server.api("GET", "/api/feature-flags/status/search?environment=staging");
  expect((await status.json()).is_enabled).toBe(true);

  await page.getByRole("button", { name: "Take over" }).click();
  await page.getByRole("dialog").getByRole("button", { name: "Take over" }).click();
  await expect(page.getByRole("button", { name: "Follow again" })).toBeVisible();
  await page.goto("/flags");
  await expect(checkout).toBeEnabled();
  await page.goto("/history");
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("button", { name: "Export CSV" }).click(),
  ]);
  expect(download.suggestedFilename()).toBe("flagyard-history.csv");
});
