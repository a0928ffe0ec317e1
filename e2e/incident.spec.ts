import type { Locator } from "@playwright/test";
import { ADMIN, expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

test.use({ viewport: { width: 390, height: 844 }, hasTouch: true });

test("from a phone, a flag goes off in four taps and comes back in three", async ({
  adminPage: page,
  colleague,
}) => {
  await colleague.save(
    { op: "create", flag: "pay", definition: { label: "Checkout", default: true } },
    { op: "create", flag: "wallets", definition: { label: "Wallets", default: true, requires: ["pay"] } },
    { op: "define-workspace", workspace: "acme", definition: { label: "Acme Ltd" } },
    { op: "define-environment", name: "production", definition: { protected: true } },
  );
  const { dialog, save, toggle } = flagsPage(page);
  const button = (name: string) => page.getByRole("button", { name, exact: true });
  const option = (name: string) => page.getByRole("option", { name });
  let taps = 0;
  async function tap(target: Locator) {
    await expect(target).toBeInViewport();
    await target.tap();
    taps++;
  }
  async function reviewSwitchingOff(environment: string) {
    await expect(toggle("Checkout")).toBeChecked();
    taps = 0;
    await tap(button("Find anything"));
    await page.keyboard.type("check");
    await expect(dialog).toContainText(
      `${environment}Shift+Enter flips itTurning off Checkout takes with it Wallets.`,
    );
    await tap(option("Turn off Checkout"));
    await tap(dialog.getByRole("button", { name: "Review" }));
    await expect(dialog.locator("[data-effect=wallets]")).toBeVisible();
  }

  await reviewSwitchingOff("development");
  await tap(save);
  await expect.poll(() => colleague.isOn("wallets")).toBe(false);
  await expect(button("Find anything")).toBeFocused();
  expect(taps).toBe(4);

  taps = 0;
  await tap(button("Find anything"));
  await tap(option("Revert the last change"));
  await expect(dialog).toContainText("Wallets");
  await tap(button("Revert"));
  await expect(page).toHaveURL(/history/);
  expect([taps, await colleague.isOn("wallets")]).toEqual([3, true]);

  await page.keyboard.press("g");
  await page.keyboard.press("f");
  await expect(page).toHaveURL("/flags");
  await page.keyboard.press("Control+k");
  await expect(option("Revert the last change")).toHaveAttribute("aria-selected", "false");
  await page.keyboard.press("Enter");
  await page.keyboard.type("switch prod");
  await page.keyboard.press("Enter");
  await reviewSwitchingOff("production");
  await tap(dialog.getByText("Emergency", { exact: true }));
  await page.keyboard.type("Cards are charged twice");
  await tap(button("Emergency save"));
  await expect(dialog).toBeHidden();
  await expect(toggle("Wallets")).not.toBeChecked();
  await expect(flagsPage(page).bar).toBeHidden();
  expect(taps).toBe(5);

  await page.keyboard.press("Control+k");
  await page.keyboard.type("ac");
  await expectAccessible(page);
  await page.keyboard.type("me");
  await page.keyboard.press("Enter");
  await expect(page).toHaveURL("/workspaces/acme?environment=production");
});

test("typed work outlives Escape, Discard, a reload and the session", async ({
  adminPage: page,
  context,
  colleague,
}) => {
  await colleague.save({ op: "create", flag: "chat", definition: { label: "Chat" } });
  const { dialog, bar, save, toggle } = flagsPage(page);
  const { keyboard } = page;
  await expect(toggle("Chat")).toBeVisible();
  await keyboard.press("n");
  await expect(dialog).toBeVisible();
  await keyboard.press("Escape");
  await expect(dialog).toBeHidden();
  await keyboard.press("n");
  const key = dialog.getByLabel("Key", { exact: true });
  await key.fill("half");
  await keyboard.press("Escape");
  await keyboard.press("Enter");
  await expect(key).toBeFocused();
  await expect(key).toHaveValue("half");
  await dialog.getByRole("button", { name: "Cancel" }).click();
  await dialog.getByRole("button", { name: "Discard" }).click();

  await keyboard.press("Control+k");
  await keyboard.type("chat");
  await keyboard.press("Shift+Enter");
  await keyboard.press("Control+Enter");
  await dialog.getByLabel("Comment").fill("For the launch");
  await keyboard.press("Escape");
  await bar.getByRole("button", { name: "Discard" }).click();
  await expect(page.getByRole("main")).toBeFocused();
  await page.getByRole("button", { name: "Undo" }).click();
  await page.reload();
  await expect(bar).toBeVisible();
  await keyboard.press("r");
  await expect(dialog.getByLabel("Comment")).toHaveValue("For the launch");

  await expect(save).toBeEnabled();
  // The session ends as the save leaves, so that no other request notices first.
  await page.route("**/flags*", async (route) => {
    if (route.request().postData()?.includes("For the launch")) await context.clearCookies();
    await route.continue();
  });
  await save.click();
  await expect(page.getByText("Nothing was saved")).toBeVisible();
  await page.unrouteAll();
  await expect(page.getByRole("button", { name: "Sign in" })).toBeFocused();
  const [tab] = await Promise.all([context.waitForEvent("page"), keyboard.press("Enter")]);
  await tab.getByLabel("Email").fill(ADMIN.email);
  await tab.getByLabel("Password").fill(ADMIN.password);
  await Promise.all([tab.waitForEvent("close"), tab.getByRole("button", { name: "Sign in" }).click()]);
  await expect(page.getByText("Nothing was saved")).toBeHidden();
  await expect(dialog.getByLabel("Comment")).toHaveValue("For the launch");
  expect(await colleague.isOn("chat")).toBe(false);

  await test.step("a save whose answer never arrives leaves no draft behind", async () => {
    await expect(save).toBeEnabled();
    await page.route(
      () => true,
      (route) => (route.request().postData()?.includes("For the launch") ? route.fetch() : route.fallback()),
    );
    await dialog.getByLabel("Comment").press("Control+Enter");
    await expect.poll(() => colleague.isOn("chat")).toBe(true);
    await page.reload();
    await expect(page.getByText("Everything in your draft is saved")).toBeVisible();
    await expect(bar).toBeHidden();
  });
});
