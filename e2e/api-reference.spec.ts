import { expect, expectAccessible, test } from "./fixtures";

test("the API reference is searchable and loads nothing from elsewhere", async ({
  adminPage: page,
  server,
}) => {
  const origins = new Set<string>();
  page.on("request", (request) => origins.add(new URL(request.url()).origin));
  await page.goto("/settings/api");
  await page.getByRole("searchbox", { name: "Search routes" }).fill("batch");
  await page.getByText("Save a batch", { exact: true }).click();
  await expect(page.getByText(`curl -X POST ${server.url}/api/changes`)).toBeVisible();
  await expect(page.getByText("List flags")).toBeHidden();
  await expectAccessible(page);
  expect([...origins]).toEqual([server.url]);
});
