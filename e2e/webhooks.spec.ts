import { Webhook } from "standardwebhooks";
import { startReceiver } from "@/test/receiver";
import { startSmtpServer } from "@/test/smtp-server";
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

test("with mail set up, an invitation arrives, a failure shows, and mail can be turned off", async ({
  adminPage: page,
  server,
}) => {
  const account = page.getByRole("button", { name: /^Account:/ });
  await account.click();
  await expect(page.getByRole("menu")).not.toContainText("emails");
  const smtp = await startSmtpServer();
  try {
    smtp.refuse = ({ to }) => (to.startsWith("typo") ? [550, "No such mailbox"] : undefined);
    await server.restart({ SMTP_URL: smtp.url });
    await page.goto("/settings/users");
    for (const email of ["typo@example.test", "new@example.test"]) {
      await page.getByRole("button", { name: "Invite user" }).click();
      await page.getByRole("dialog").getByLabel("Email").fill(email);
      await page.keyboard.press("Enter");
      await expect(page.getByRole("dialog")).toContainText(`Flagyard is emailing ${email}.`);
      await page.getByRole("button", { name: "Done" }).click();
    }
    await expect.poll(() => smtp.received).toHaveLength(1);
    await page.reload();
    await expect(page.getByText("550 No such mailbox")).toBeVisible();
    await expectAccessible(page);
    await account.click();
    await page.getByRole("menuitem", { name: "Turn emails off" }).click();
    await expect(page.getByText("Flagyard no longer emails you")).toBeVisible();
    await account.click();
    await expect(page.getByRole("menuitem", { name: "Turn emails on" })).toBeVisible();
    // An open dashboard that loses its session would navigate by itself.
    await page.goto("about:blank");
    await page.context().clearCookies();
    await page.goto(/^http\S+/m.exec(smtp.received[0].body)[0]);
    await expect(page.getByLabel("Email")).toHaveValue("new@example.test");
  } finally {
    await smtp.stop();
  }
});
