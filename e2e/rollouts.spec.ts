import { rolloutHash } from "@/lib/engine/targeting/murmur";
import { expect, expectAccessible, test } from "./fixtures";
import { flagsPage } from "./fixtures/flags-page";

test("a rollout is started from the flag's page, rolls itself back, and is tried again", async ({
  adminPage: page,
  server,
}) => {
  const { dialog, row, line } = flagsPage(page);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const main = page.getByRole("main");
  await server.api("POST", "/api/changes", {
    operations: [{ op: "create", flag: "checkout", definition: {} }],
  });

  await page.goto("/flags/checkout");
  await button("Roll out").click();
  await button("Remove stage 1").click();
  await button("Add metric").click();
  await dialog.getByLabel("Name", { exact: true }).fill("errors");
  await expect(dialog).toContainText("No outcome named “errors” has arrived");
  await expectAccessible(page);
  await button("Review").click();
  await expect(dialog).toContainText(
    /goes to 5%, 10%, 25% and 50%, each for at least 1 hour.*on a rise in errors/,
  );
  await button("Start rollout").click();
  await page.waitForURL("/rollouts/1");

  const users = Array.from({ length: 4_000 }, (_, index) => `user-${index}`);
  const hasFlag = (unit: string) => rolloutHash("checkout").bucket(unit, 100) <= 5;
  await server.api("POST", "/api/sdk/events", {
    batch: "one",
    exposures: users.map((unit) => ({ flag: "checkout", unit })),
    outcomes: users
      .filter((unit, index) => index % (hasFlag(unit) ? 3 : 50) === 0)
      .map((unit) => ({ metric: "errors", unit })),
  });
  await expect(main).toContainText("Rolled back at 5%: errors rose");
  await expect(page.getByRole("img", { name: /^errors, with the flag/ })).toBeVisible();
  await expectAccessible(page);

  await button("Try again").click();
  await expect(dialog.getByLabel("Name", { exact: true })).toHaveValue("errors");
  await button("Review").click();
  await expect(dialog).toContainText("bucketed as checkout-retry-1");
  await button("Start rollout").click();
  await page.waitForURL("/rollouts/2");
  await button("Roll back").click();
  await expect(line("checkout")).toContainText("about 5%");
  await dialog.getByRole("button", { name: "Roll back" }).click();
  await expect(main).toContainText("asked for it");

  await page.goto("/flags");
  await expect(row("checkout")).toContainText("Rolled back at 5%, stage 1 of 5");
  await page.goto("/history");
  await page.getByRole("link", { name: "Open the rollout" }).last().click();
  await page.waitForURL("/rollouts/1");
});
