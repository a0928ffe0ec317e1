import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";

const rollout = (percent: number) => ({
  op: "rules" as const,
  flag: "projects",
  rules: [{ name: "flexibleRollout", parameters: { rollout: String(percent) } }],
});

test("every screen shows what a rule on a parent leaves of a flag, and what is scheduled for it", async ({
  adminPage: page,
  server,
  colleague,
}) => {
  const { row, toggle, bar } = flagsPage(page);
  const teamwork = page.locator("[data-pack=teamwork]");
  await colleague.loadExample();
  await colleague.save(rollout(10));
  await expect(row("projects.boards")).toContainText("About 10%, because Projects is limited");
  await expect(teamwork).toContainText("3 limited");

  await colleague.save(rollout(0));
  const at = new Date(Date.now() + 86_400_000).toISOString();
  await server.api("POST", "/api/changes", { operations: [rollout(50)], at });
  await page.goto("/flags?state=off");
  await expect(row("projects")).toContainText("Switched on, but off: its rules match nobody");
  await expect(row("projects.timeline")).toContainText("the rules of Projects match nobody");
  await expect(row("search")).toBeHidden();
  await expect(row("sso")).toBeHidden();
  await expect(teamwork).toContainText("Partial3 switched on, but off");
  await expectAccessible(page);

  await toggle("Pack: Teamwork").click();
  await expect(toggle("Comments")).not.toBeChecked();
  await toggle("Pack: Teamwork").click();
  await expect(bar).toBeHidden();

  await page.goto("/graph?flag=projects.boards");
  await expect(page.getByRole("button", { name: "Boards Switched on, but off" })).toBeVisible();
  await expect(page.getByRole("link", { name: /^Scheduled for/ }).first()).toBeVisible();
  await expectAccessible(page);

  await page.goto("/flags/projects");
  // This line arrives late, and moves the rules down.
  await expect(page.getByRole("link", { name: /^Scheduled for/ })).toBeVisible();
  await page.getByRole("button", { name: /^Delete rule/i }).click();
  const boards = page
    .getByRole("list", { name: "Required by" })
    .getByRole("listitem")
    .filter({ hasText: "Boards" });
  await expect(boards).toContainText("AffectedOn");
  await page.getByRole("link", { name: "Flags", exact: true }).first().click();
  await expect(row("projects.boards")).toContainText("Affected");
  await expect(row("projects.boards")).not.toContainText("but off");
  await expect(row("projects.boards")).toContainText("Scheduled for");
  await bar.getByRole("button", { name: "Discard" }).click();

  await row("projects.boards").getByRole("link", { name: "Boards", exact: true }).click();
  const environments = page.getByRole("region", { name: "Environments" });
  await expect(environments).toContainText("Switched on, but off because the rules of Projects match nobody");
  await expectAccessible(page);
  await environments.getByRole("link", { name: /^Scheduled for .*: nobody → about 50%$/ }).click();
  await expect(page).toHaveURL("/requests/1");
});
