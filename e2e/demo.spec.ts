import { expect, expectAccessible, test } from "./fixtures";
import { saveFlips } from "./fixtures/save-flips";

test("a visitor is sent to sign in", async ({ page }) => {
  await page.goto("/demo");
  await expect(page).toHaveURL(/\/login/);
});

test("the demo offers the example, then follows one environment at a time", async ({
  adminPage: demo,
  context,
}) => {
  const discussion = demo.getByRole("region", { name: "Discussion" });
  const watcher = await context.newPage();
  await watcher.goto("/flags?environment=staging");
  await expect(watcher.getByText("No feature flags configured")).toBeVisible();

  await demo.goto("/demo");
  await demo.getByRole("button", { name: "Load the example" }).click();
  await demo.getByRole("dialog").getByRole("button", { name: "Load", exact: true }).click();
  await expect(discussion).toBeVisible();
  await expectAccessible(demo);

  // That tab was not reloaded, so its switches came by live update.
  await saveFlips(watcher, "Projects");
  await demo.getByRole("radio", { name: "staging" }).click();
  await expect(demo.getByText("Projects are switched off")).toBeVisible();
  await expect(demo).toHaveURL(/environment=staging/);

  // The demo mounts the devtools, and this is a production build.
  const scripts = [];
  demo.on("response", (response) => {
    if (response.request().resourceType() === "script") scripts.push(response.text());
  });
  const streaming = demo.waitForResponse(/\/api\/sdk\/flags\/stream/);
  await demo.goto("/demo?environment=moon");
  await streaming;
  const code = (await Promise.all(scripts)).join();
  expect([code.includes("#demo-logo"), code.includes("flagyard-devtools")]).toEqual([true, false]);
  await expect(demo.getByText("There is no environment named “moon”")).toBeVisible();
  await expect(discussion).toBeVisible();

  await demo.goto("/demo");
  await demo.getByRole("button", { name: "Remove the example" }).click();
  await demo.getByRole("dialog").getByRole("button", { name: "Remove", exact: true }).click();
  await expect(demo.getByText("The demo needs the example flags")).toBeVisible();
  await expect(watcher.getByText("No feature flags configured")).toBeVisible();
});
