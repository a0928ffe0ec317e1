import { addUsage, age } from "@/test/usage";
import { expect, expectAccessible, test } from "./fixtures";
import { flagsPage } from "./fixtures/flags-page";

test("stale flags lead to usage and archiving, and differences to a draft", async ({
  adminPage: page,
  server,
}) => {
  const { row, bar, dialog, review, save, line, search } = flagsPage(page);
  const { databaseUrl = "" } = server;
  const create = (flag, label, definition = {}) => ({
    op: "create",
    flag,
    definition: { label, ...definition },
  });
  const staged = (flag, state) => ({ op: "put", flag, state, environment: "staging" });
  const variants = ["blue", "green"].map((name) => ({ name, weight: 500 }));
  await server.api("POST", "/api/changes", {
    operations: [
      create("checkout", "Checkout", { default: true }),
      create("banner", "Old banner"),
      create("search", "Search", { kind: "operational" }),
      create("search.semantic", "Semantic search", { kind: "operational", requires: ["search"] }),
      create("debug", "Debug bar", { environment: "staging" }),
      staged("search", {
        enabled: true,
        rules: [{ name: "flexibleRollout", parameters: { rollout: "25" } }],
        variants,
      }),
      staged("search.semantic", { enabled: true }),
      staged("debug", { enabled: true }),
    ],
  });
  await age(databaseUrl, 40);
  await server.api("POST", "/api/feature-flags/cache/refresh");
  await addUsage(
    databaseUrl,
    Array.from({ length: 20 * 24 }, (_, hoursAgo) => [
      { flag: "checkout", hoursAgo, on: 10 + (hoursAgo % 24), off: 5 },
      ...variants.map(({ name }) => ({ flag: "checkout", hoursAgo, on: 20, variant: name, app: "till" })),
    ]).flat(),
  );

  await page.goto("/stale");
  const stale = page.getByRole("list", { name: "Stale flags" }).getByRole("listitem");
  await expect(stale).toHaveText([
    /Checkout.*Fully on for 40 days.*Open/,
    /Old banner.*Not checked in 14 days/,
  ]);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Archive Old banner" }).click();
  await page.getByRole("button", { name: "Archive flag" }).click();
  await expect(stale).toHaveCount(1);

  await page.getByRole("link", { name: "Open Checkout" }).click();
  const usage = page.getByRole("region", { name: "Usage in production" });
  await expect(usage.getByRole("img")).toHaveAccessibleName(/bars of 6 hours/);
  await usage.getByRole("radio", { name: "Month" }).check();
  await expect(usage).toContainText(/Variant blue 9,600.*Off 2,400.*till 19,200 checks/s);
  await usage.getByText("Show as a table").click();
  await expect(usage.getByRole("row")).toHaveCount(31);
  await expectAccessible(page);
  await page.getByRole("button", { name: "Open staging" }).click();
  await expect(page.getByText("No checks reported in the last month")).toBeVisible();

  await page.goto("/compare");
  await expect(page.getByLabel("From")).toHaveValue("development");
  await page.getByLabel("To", { exact: true }).selectOption("production");
  await expect(page.getByLabel("To", { exact: true })).toHaveValue("production");
  await page.getByLabel("From").selectOption("staging");
  await search.fill("search");
  await page.reload();
  await expect(page.locator("[data-flag]")).toHaveCount(2);
  await search.fill("");
  await expect(row("debug")).toContainText("Cannot be promoted. It is limited to staging.");
  await expect(row("search")).toContainText(/25% of users.*blue 50%, green 50%.*No rules/);
  const promote = page.getByRole("region", { name: "Promote" });
  await page.getByRole("checkbox", { name: "Switch of Semantic search" }).check();
  await expect(promote).toContainText("Search turns on for everyone, without its rules from staging.");
  await expectAccessible(page);
  await page.getByRole("checkbox", { name: "Rules of Search" }).check();
  await expect(promote).not.toContainText("for everyone");
  await page.getByRole("button", { name: "Add to the production draft" }).click();
  await expect(bar).toContainText("4 unsaved changes in production");
  await expect(page.getByText("In draft")).toHaveCount(3);
  await review.click();
  await expect(line("search").first()).toBeVisible();
  await save.click();
  await expect(dialog).toBeHidden();
  await expect(page.locator("[data-flag]")).toHaveText([/Debug bar/]);
});
