import { readFile } from "node:fs/promises";
import { expect, expectAccessible, test } from "./fixtures";

async function choose(page, text: string) {
  const input = page.getByLabel("Choose a file");
  // Unlike a click, setting files does not wait for this.
  await expect(input).toBeEnabled();
  await input.setInputFiles({ name: "flags.yaml", mimeType: "text/yaml", buffer: Buffer.from(text) });
}

const keysOn = async (server) =>
  (await (await server.api("GET", "/api/export")).json()).flags.map(({ key }) => key);

test("a file is refused by line, previewed, saved and exported", async ({ adminPage: page, server }) => {
  await page.goto("/flags");
  await page.getByRole("link", { name: "Settings" }).click();
  await page.getByRole("link", { name: "Import and export" }).click();
  await expect(page.getByRole("button", { name: "Export JSON" })).toBeVisible();
  await expectAccessible(page);

  await choose(page, "flags:\n  search:\n    default: maybe\n");
  await expect(page.getByText("Line 3: flags.search.default")).toBeVisible();
  await page.getByRole("button", { name: "Choose another file" }).click();

  await choose(page, "flags:\n  search:\n  search.semantic:\n    requires: [search]\n");
  await expect(page.getByRole("region", { name: "Stored changes" })).toContainText("search.semantic");
  await expectAccessible(page);
  expect(await keysOn(server)).toEqual([]);
  await page.getByRole("button", { name: "Save import" }).click();
  await expect(page.getByText("Flags: 2 new, 0 updated.")).toBeVisible();
  expect(await keysOn(server)).toEqual(["search", "search.semantic"]);

  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: "Export YAML" }).click();
  const file = await readFile(await (await download).path(), "utf8");
  const dataTransfer = await page.evaluateHandle((text) => {
    const transfer = new DataTransfer();
    transfer.items.add(new File([text], "export.yaml"));
    return transfer;
  }, file);
  await page.getByText("Choose a file, or drop it here").dispatchEvent("drop", { dataTransfer });
  await expect(page.getByText("Nothing would change")).toBeVisible();
});

test("a preview that another save outdated is shown afresh, not saved", async ({
  adminPage: page,
  server,
}) => {
  await page.goto("/settings/import");
  await choose(page, "flags:\n  billing: { label: Billing }\n");
  await expect(page.getByRole("button", { name: "Save import" })).toBeEnabled();
  await server.api("POST", "/api/import", { flags: { billing: { description: "Theirs" } } });
  await page.getByRole("button", { name: "Save import" }).click();
  await expect(page.getByText("The plan changed while")).toBeVisible();
  await expect(page.getByText("'billing' loses what the file leaves out: description.")).toBeVisible();
  await page.getByLabel("I have read the new plan").check();
  await page.getByRole("button", { name: "Save import" }).click();
  await expect(page.getByText("Flags: 0 new, 1 updated.")).toBeVisible();
});
