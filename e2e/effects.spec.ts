import type { Page } from "@playwright/test";
import { expect, expectAccessible } from "./fixtures";
import { flagsPage, test } from "./fixtures/flags-page";
import { joinAsEditor } from "./fixtures/sign-in";

const button = (page: Page, name: string) => page.getByRole("button", { name, exact: true });

const expectEffects = (page: Page, environment: string, sentences: string[]) =>
  expect(
    page.getByRole("region", { name: `Effects in ${environment}` }).locator("[data-effect] p:first-child"),
  ).toHaveText(sentences.map((sentence) => new RegExp(`^${sentence}`)));

const BELOW_BOARDS = [
  "Boards: everyone → nobody$",
  "Timeline: everyone → nobody, because Boards goes off",
  "Burndown chart: everyone → nobody, because Timeline goes off",
];
const BELOW_FILTERS = [
  "Search filters: everyone → nobody",
  "Saved searches: everyone → nobody, because Search filters goes off",
];

test("the approver sees every dependent of a 0% rule and of a new requirement, and the demo loses just those", async ({
  adminPage: approver,
  browser,
  server,
  colleague,
  context,
}) => {
  const demo = await context.newPage();
  await demo.goto("/demo?environment=production");
  await expect(demo.getByText("The demo needs the example flags")).toBeVisible();
  await colleague.loadExample();
  await colleague.save(
    // Where the new requirement is met, nobody loses anything.
    { op: "set", flag: "maintenance-banner", enabled: true, environment: "test" },
    { op: "define-environment", name: "production", definition: { protected: true } },
  );
  const flagsOn = async (environment: string): Promise<string[]> => {
    const { data } = await (await server.api("GET", "/api/feature-flags")).json();
    const on = [];
    for (const { name } of data) {
      const status = await server.api("GET", `/api/feature-flags/status/${name}?environment=${environment}`);
      if ((await status.json()).is_enabled) on.push(name);
    }
    return on;
  };
  const features = {
    boards: demo.getByRole("region", { name: "Board", exact: true }),
    timeline: demo.getByRole("region", { name: "Timeline" }),
    burndown: demo.getByRole("img", { name: /burndown/i }),
    filters: demo.getByLabel("Owner"),
    saved: demo.getByRole("button", { name: "Payment tasks" }),
    search: demo.getByRole("searchbox"),
    reports: demo.getByRole("region", { name: "Report" }),
    comments: demo.getByRole("region", { name: "Discussion" }),
    inbox: demo.getByRole("region", { name: "Inbox" }),
  };
  const expectLost = async (...lost: string[]) => {
    for (const [name, feature] of Object.entries(features))
      await expect(feature, name).toBeVisible({ visible: !lost.includes(name) });
  };
  await expectLost();
  const before = await flagsOn("production");

  const author = await joinAsEditor(browser, server);
  await author.goto("/flags/projects.boards?environment=production");
  await button(author, "Add rule").click();
  await author.getByRole("textbox", { name: "Percentage" }).fill("0");
  await button(author, "Add to draft").click();
  await flagsPage(author).review.click();
  await expectEffects(author, "production", BELOW_BOARDS);
  await button(author, "Request approval").click();
  await author.waitForURL("/requests/1");

  await author.goto("/flags/search.filters");
  await button(author, "Edit").click();
  await author.getByRole("dialog").getByText("Dependencies").click();
  await author.getByRole("dialog").getByLabel("Requires", { exact: true }).fill("maintenance-banner");
  await author.keyboard.press("Enter");
  await button(author, "Save flag").click();
  await expectEffects(author, "production", BELOW_FILTERS);
  await button(author, "Keep editing").click();
  await button(author, "Save flag").click();
  await author.getByLabel("Comment", { exact: true }).fill("Only during maintenance");
  await expectAccessible(author);
  await button(author, "Request approval").click();
  await author.waitForURL("/requests/2");
  await author.context().close();

  await approver.goto("/requests/1");
  await expectEffects(approver, "production", BELOW_BOARDS);
  await expect(approver.getByRole("region", { name: /^Effects in/ })).toHaveCount(1);
  await expectLost();
  await button(approver, "Approve and save").click();
  await expectLost("boards", "timeline", "burndown");

  await approver.goto("/requests/2");
  for (const environment of ["development", "staging", "production"])
    await expectEffects(approver, environment, BELOW_FILTERS);
  await expectEffects(approver, "test", []);
  await expectAccessible(approver);
  await button(approver, "Approve and save").click();
  await expectLost("boards", "timeline", "burndown", "filters", "saved");
  const lost = ["projects.boards", "projects.timeline", "reports.burndown", "search.filters", "search.saved"];
  expect(await flagsOn("production")).toEqual(before.filter((key) => !lost.includes(key)));

  await approver.getByRole("link", { name: /^revision/ }).click();
  await expect(approver.getByRole("heading", { name: "Who got another answer" })).toBeVisible();
  await expectEffects(
    approver,
    "staging",
    BELOW_FILTERS.map((line) => line.replace("goes off", "went off")),
  );
});
