import { expect, expectAccessible, test } from "./fixtures";

test("a token is shown once, works, and stops when it is revoked", async ({ adminPage: page, baseURL }) => {
  await page.goto("/settings/tokens");
  await expect(page.getByText("No tokens yet")).toBeVisible();
  await page.getByRole("button", { name: "New token" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("Web app");
  await dialog.getByLabel("Environment").selectOption("production");
  await dialog.getByLabel("Expires").selectOption("30");
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Create token" }).click();
  const secret = await dialog.locator("code").first().innerText();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Done" }).click();

  const read = () => fetch(`${baseURL}/api/sdk/flags`, { headers: { Authorization: secret } });
  expect(await (await read()).json()).toMatchObject({ environment: "production" });
  await page.reload();
  await expect(page.getByRole("row", { name: /Web app/ })).toContainText("just now");
  expect(await page.content()).not.toContain(secret);
  await expectAccessible(page);

  await page.getByRole("button", { name: "Revoke Web app" }).click();
  await dialog.getByRole("button", { name: "Revoke" }).click();
  await expect(page.getByText("No tokens yet")).toBeVisible();
  expect((await read()).status).toBe(401);

  await page.getByRole("button", { name: "New token" }).click();
  await dialog.getByLabel("Name").fill("Pipeline");
  await dialog.getByLabel("Type").selectOption("Admin");
  await dialog.getByText("Narrow what it may change").click();
  await dialog.getByLabel("Role").selectOption("Editor");
  await dialog.getByRole("checkbox", { name: "staging" }).check();
  await dialog.getByRole("button", { name: "Create token" }).click();
  const headers = { Authorization: await dialog.locator("code").first().innerText() };
  await dialog.getByRole("button", { name: "Done" }).click();
  await expect(page.getByRole("row", { name: /Pipeline/ })).toContainText(
    "Narrowed: editor, only in staging",
  );
  expect((await fetch(`${baseURL}/api/access-log`, { headers })).status).toBe(403);
});
