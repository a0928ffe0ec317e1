import { expect, expectAccessible, test } from "./fixtures";

test("a restart keeps people signed in", async ({ adminPage: page, server }) => {
  await server.restart();
  await page.goto("/settings/users");
  await expect(page.getByRole("heading", { name: "Users", exact: true })).toBeVisible();
  await expectAccessible(page);
});
