import { Webhook } from "standardwebhooks";
import { startReceiver } from "@/test/receiver";
import { expect, expectAccessible, test } from "./fixtures";

test.use({ serverEnv: { FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true" } });

let receiver: Awaited<ReturnType<typeof startReceiver>>;
test.beforeAll(async () => {
  receiver = await startReceiver();
});
test.afterAll(() => receiver.stop());

test("a webhook is created, tested, sent again, edited and deleted", async ({ adminPage: page }) => {
  await page.goto("/settings/webhooks");
  await page.getByRole("button", { name: "New webhook" }).click();
  const dialog = page.getByRole("dialog");
  await dialog.getByLabel("Name").fill("Audit trail");
  await dialog.getByLabel("URL").fill(receiver.url);
  await dialog.getByLabel("All environments").uncheck();
  await dialog.getByLabel("production").check();
  await expectAccessible(page);
  await dialog.getByRole("button", { name: "Create webhook" }).click();
  const secret = await dialog.getByText(/^whsec_/).innerText();
  await dialog.getByRole("button", { name: "Done" }).click();
  await page.getByRole("link", { name: "Audit trail" }).click();

  receiver.answer = (response) => response.writeHead(503).end("<b>Back soon</b>");
  await page.getByRole("button", { name: "Send a test" }).click();
  await expect(page.getByRole("list", { name: "Deliveries" })).toContainText("The receiver answered 503.");
  await expectAccessible(page);
  await page.getByRole("button", { name: /sent a test/ }).click();
  await expect(dialog).toContainText("<b>Back soon</b>");
  receiver.answer = (response) => response.end();
  await dialog.getByRole("button", { name: "Send again" }).click();
  await expect(dialog).toContainText("Delivered", { timeout: 15_000 });
  const { body, headers } = receiver.received[1];
  expect(new Webhook(secret).verify(body, headers)).toMatchObject({ type: "webhook.test" });
  await dialog.getByRole("button", { name: "Close" }).click();

  await page.getByRole("button", { name: "Edit" }).click();
  await dialog.getByLabel("All events").uncheck();
  await dialog.getByLabel("request.opened").check();
  await dialog.getByRole("button", { name: "Save" }).click();
  await expect(page.getByText("request.opened in production")).toBeVisible();
  await page.getByRole("switch", { name: "Send to Audit trail" }).click();
  await expect(page.getByText("Disabled", { exact: true })).toBeVisible();
  for (const hidden of [secret, "a-secret-path"]) expect(await page.content()).not.toContain(hidden);

  await page.getByRole("button", { name: "More actions" }).click();
  await page.getByRole("menuitem", { name: "Delete" }).click();
  await dialog.getByRole("button", { name: "Delete" }).click();
  await expect(page.getByText("No webhooks yet")).toBeVisible();
});
