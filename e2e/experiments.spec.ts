import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test("an experiment names a winner only once it has one, and shipping it is reviewed", async ({
  adminPage: page,
  colleague,
  server,
}) => {
  const { dialog, review, save } = flagsPage(page);
  const [flag, environment] = ["checkout", "staging"];
  const variants = ["control", "one-page"].map((name) => ({ name, weight: 500 }));
  await colleague.save(
    { op: "create", flag, definition: { default: true } },
    { op: "rules", flag, environment, rules: [], variants },
  );
  await page.goto("/flags/checkout?environment=staging");
  await page.getByRole("button", { name: "Start an experiment" }).click();
  await dialog.getByLabel("Name").fill("bought");
  await expect(dialog).toContainText('flags.track("bought", { userId })');
  await dialog.getByRole("button", { name: "Start experiment" }).click();
  await expect(page).toHaveURL(/experiments\/1/);

  const ship = page.getByRole("button", { name: "Ship this variant: one-page" });
  await ship.click();
  await expect(dialog).toContainText("The experiment has no winner");

  const units = (variant, count) => Array.from({ length: count }, (_, index) => `${variant}-${index}`);
  const sent = await server.api("POST", "/api/sdk/events", {
    batch: "first",
    environment,
    exposures: variants.flatMap(({ name }) =>
      [...units(name, 1000), "both"].map((unit) => ({ flag, unit, variant: name })),
    ),
    outcomes: [...units("control", 100), ...units("one-page", 200)].map((unit) => ({
      metric: "bought",
      unit,
    })),
  });
  expect(sent.status).toBe(202);
  // With no environment in the address, so that the draft has to bring its own into view.
  await page.goto("/experiments/1");
  await expect(page.getByText("one-page wins: bought is 20% against 10% for control.")).toBeVisible();
  await expect(page.getByText("1 unit saw more than one variant")).toBeVisible();
  await expectAccessible(page);

  await ship.click();
  await dialog.getByRole("button", { name: "Add to draft" }).click();
  await review.click();
  await expect(dialog).toContainText("one-page 100%");
  await expect(dialog).not.toContainText("Also in your draft");
  expect((await (await server.api("GET", "/api/experiments/1")).json()).status).toBe("running");
  await save.click();
  await expect(page.getByText("Stopped", { exact: true })).toBeVisible();
  await expect(page.getByText("The flag no longer splits its users.")).toBeVisible();
});
