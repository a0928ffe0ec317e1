import type { Page } from "@playwright/test";
import { ADMIN, expect, expectAccessible, signIn, test } from "./fixtures";

const MEMBER = { email: "member@example.com", password: "a password of their own" };

async function takeLink(page: Page) {
  const link = await page.getByRole("dialog").locator("code").innerText();
  await page.getByRole("button", { name: "Done" }).click();
  return link;
}

async function choose(page: Page, email: string, action: string) {
  await page.getByRole("button", { name: `Actions for ${email}` }).click();
  await page.getByRole("menuitem", { name: action }).click();
  await page.getByRole("dialog").getByRole("button", { name: action }).click();
}

test("a user is invited, demoted, reset and removed, each with effect on their next request", async ({
  adminPage: admin,
  browser,
  baseURL,
}) => {
  test.slow();
  const member = await (await browser.newContext({ baseURL })).newPage();
  await admin.goto("/settings/users");

  await test.step("invite", async () => {
    await admin.getByRole("button", { name: "Invite user" }).click();
    const dialog = admin.getByRole("dialog");
    await dialog.getByLabel("Email").fill(ADMIN.email);
    await dialog.getByLabel("Role").selectOption("Admin");
    await dialog.getByRole("button", { name: "Create link" }).click();
    await expect(dialog.getByRole("alert")).toContainText("already has an account");
    await expect(dialog.getByLabel("Email")).toHaveValue(ADMIN.email);
    await expectAccessible(admin);
    await dialog.getByLabel("Email").fill(MEMBER.email);
    await dialog.getByRole("button", { name: "Create link" }).click();
    const link = await takeLink(admin);
    await expect(admin.getByRole("button", { name: "Invite user" })).toBeFocused();
    await expect(admin.getByRole("row", { name: MEMBER.email })).toContainText("Invited");
    await expectAccessible(admin);

    await member.goto(link);
    await expectAccessible(member);
    await member.getByLabel("Name").fill("<b>Member</b>");
    await member.getByLabel("Password").fill(MEMBER.password);
    await member.getByRole("button", { name: "Create account" }).click();
    await member.waitForURL("/flags");
    expect(await (await fetch(link)).text()).toContain("This link no longer works");
  });

  await test.step("demote", async () => {
    await member.goto("/settings/users");
    await expect(member.getByRole("row", { name: MEMBER.email })).toContainText("<b>Member</b>");
    await member.request.post("/api/tokens", {
      data: { name: "Their script", type: "admin" },
      headers: { Origin: baseURL },
      failOnStatusCode: true,
    });
    await member.getByLabel(`Role of ${ADMIN.email}`).click();

    const role = admin.getByLabel(`Role of ${MEMBER.email}:`);
    const dialog = admin.getByRole("dialog");
    await role.click();
    await dialog.getByLabel("Role").press("ArrowDown");
    await expect(dialog.getByRole("button", { name: "Make an editor" })).toBeVisible();
    await dialog.getByRole("button", { name: "Cancel" }).click();
    await dialog.getByRole("button", { name: "Discard" }).click();
    await expect(role).toHaveText("Admin");
    await role.click();
    await dialog.getByLabel("Role").selectOption("Viewer");
    await dialog.getByText("Differ by environment").click();
    await dialog.getByLabel("In staging").selectOption("Editor");
    await expect(dialog).toContainText("keep their rights until they are revoked: Their script");
    await expectAccessible(admin);
    await dialog.getByRole("button", { name: "Make a viewer" }).click();
    await expect(admin.getByRole("row", { name: MEMBER.email })).toContainText("editor in staging");
    await member.getByRole("button", { name: "Save" }).click();
    await expect(member.getByText("You do not have access")).toBeVisible();
    await member.goto("/settings");
    await expect(member.getByRole("link", { name: "Teams" })).toBeVisible();
    await expect(member.getByRole("link", { name: "Users" })).toBeHidden();
  });

  await test.step("reset", async () => {
    await choose(admin, MEMBER.email, "Reset password");
    const link = await takeLink(admin);
    await member.reload();
    await expect(member).toHaveURL(/\/login/);
    await member.goto(link);
    await member.getByLabel("Password").fill("a second password");
    await member.getByRole("button", { name: "Set password" }).click();
    await member.waitForURL("/flags");
  });

  await test.step("remove", async () => {
    await Promise.all([member.waitForResponse("/api/auth/user"), member.goto("/settings/users")]);
    await member.getByRole("button", { name: "Account" }).click();
    await member.getByRole("menuitem", { name: "Change password" }).click();
    await member.getByLabel("Current password").fill("a second password");
    await member.getByLabel("New password").fill("a third password");
    await admin.getByRole("button", { name: `Actions for ${MEMBER.email}` }).click();
    await admin.getByRole("menuitem", { name: "Remove" }).click();
    await expect(admin.getByRole("list", { name: "Their tokens" })).toContainText("Their script");
    await admin.getByRole("dialog").getByRole("button", { name: "Remove" }).click();
    await expect(admin.getByText("and revoked 1 token")).toBeVisible();
    await expect(admin.getByRole("dialog")).toBeHidden();
    await expect(admin.getByRole("row", { name: MEMBER.email })).toBeHidden();
    // Not a click on the button, which is covered if one of the page's polls has noticed first.
    await member.keyboard.press("Enter");
    await expect(member.getByRole("dialog", { name: "Your session has ended" })).toBeVisible();
  });

  await test.step("the access log tells it", async () => {
    await admin.getByRole("link", { name: "Access log" }).click();
    await admin.getByRole("searchbox", { name: "Search the log" }).fill(MEMBER.email);
    const entries = admin.getByRole("list", { name: "Entries" }).getByRole("listitem");
    await expect(entries).toContainText([
      "revoked the admin token “Their script”, because its owner was removed",
      `${ADMIN.email} changed ${MEMBER.email} from an admin to a viewer and made them editor in staging`,
      `invited ${MEMBER.email} as an admin`,
    ]);
    await expectAccessible(admin);
    const download = admin.waitForEvent("download");
    await admin.getByRole("button", { name: "Export CSV" }).click();
    expect((await download).suggestedFilename()).toBe("flagyard-access-log.csv");
  });
  await member.context().close();
});

test("the last admin cannot be removed", async ({ adminPage: page }) => {
  await page.goto("/settings/users");
  await choose(page, ADMIN.email, "Remove");
  await expect(page.getByRole("dialog").getByRole("alert")).toContainText("last admin");
  await page.keyboard.press("Escape");
  await expect(page.getByRole("button", { name: `Actions for ${ADMIN.email}` })).toBeFocused();
});

test("on a phone the drawer keeps the environment, and a chosen theme comes with the HTML", async ({
  page,
}) => {
  await page.setViewportSize({ width: 390, height: 800 });
  await signIn(page);
  await page.goto("/settings/users?environment=staging");
  await expect(page.getByRole("table")).toBeVisible();
  await page.keyboard.press("/");
  await page.keyboard.type("nobody");
  await expect(page.getByText("No user matches")).toBeVisible();
  await expect(page).toHaveURL(/q=nobody$/);

  await page.getByRole("button", { name: "Open navigation" }).click();
  await page.getByRole("dialog").getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Users" }).click();
  await expect(page).toHaveURL("/settings/users?environment=staging");
  await expect(page.getByRole("searchbox")).toHaveValue("");

  await page.getByRole("button", { name: "Account" }).click();
  await expectAccessible(page);
  await page.getByRole("menuitemradio", { name: "Dark" }).click();
  await expect(page.locator("body")).toHaveCSS("background-color", "rgb(20, 21, 25)");
  expect(await (await page.reload()).text()).toContain('data-theme="dark"');
});
