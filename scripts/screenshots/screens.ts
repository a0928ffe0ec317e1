import type { Page } from "@playwright/test";
import { PAGES } from "@/components/shell/navigation";
import type { Made } from "./fill";
import { ADMIN } from "./server";

export interface Screen {
  name: string;
  path: string;
  /** What to do there before the picture is taken. */
  open?: (page: Page) => Promise<void>;
  signedOut?: boolean;
  phoneOnly?: boolean;
}

type Step = NonNullable<Screen["open"]>;

function press(name: string): Step {
  return (page) => page.getByRole("button", { name }).first().click();
}

function fromMenu(name: string): Step {
  return async (page) => {
    await press("Actions for")(page);
    await page.getByRole("menuitem", { name }).click();
  };
}

const flip: Step = (page) => page.getByRole("switch", { name: "Comments", exact: true }).first().click();

const review: Step = async (page) => {
  await flip(page);
  await page.getByRole("region", { name: "Draft" }).getByRole("button", { name: "Review" }).click();
};

function inTurn(...steps: Step[]): Step {
  return async (page) => {
    for (const step of steps) await step(page);
  };
}

const select: Step = async (page) => {
  for (const flag of ["Task order", "Thumbnails"])
    await page.getByRole("checkbox", { name: `Select ${flag}` }).check();
};

const join: Step = async (page) => {
  await page.getByLabel("Name", { exact: true }).fill("Sandbox admin");
  await page.locator("[name=password]").fill(ADMIN.password);
  await page.keyboard.press("Enter");
  await page.waitForURL(/workspaces/);
};

export function docsScreens(made: Made): Screen[] {
  return [
    { name: "flags", path: "/flags" },
    { name: "flag", path: "/flags/projects.boards" },
    { name: "review", path: "/flags?category=Collaboration", open: review },
    {
      name: "rollout",
      path: made.rollout,
      open: (page) => page.getByText("Rolled back at").first().waitFor({ timeout: 60_000 }),
    },
  ];
}

const DIALOGS: [path: string, button: string][] = [
  ["/flags", "New flag"],
  ["/flags/exports", "Add rule"],
  ["/flags/maintenance-banner", "Roll out"],
  ["/flags?search=upload", "Edit the value"],
  ["/history/2", "Revert"],
  ["/segments", "New segment"],
  ["/workspaces", "New workspace"],
  ["/workspaces/sandbox", "Add admin"],
  ["/settings/environments", "New environment"],
  ["/settings/categories", "New category"],
  ["/settings/packs", "New pack"],
  ["/settings/users", "Invite user"],
  ["/settings/teams", "New team"],
  ["/settings/tokens", "New token"],
  ["/settings/webhooks", "New webhook"],
];

const slug = (text: string): string => text.toLowerCase().replaceAll(" ", "-");

export function allScreens(made: Made): Screen[] {
  const production = "/flags?environment=production&category=Collaboration";
  return [
    ...docsScreens(made),
    ...PAGES.filter(({ href }) => href !== "/flags").map(({ label, href }) => ({
      name: slug(label),
      path: href,
    })),
    { name: "production-draft", path: production, open: flip },
    { name: "production-review", path: production, open: review },
    { name: "all-environments", path: "/flags?columns=environments" },
    { name: "selection", path: "/flags", open: select },
    ...["Tag", "Archive"].map((button) => ({
      name: `selection-${slug(button)}`,
      path: "/flags",
      open: inTurn(select, (page) => page.getByRole("button", { name: button, exact: true }).click()),
    })),
    { name: "paused-rollout", path: made.paused },
    { name: "flag-in-rollout", path: "/flags/invoices" },
    { name: "flag-in-experiment", path: "/flags/onboarding" },
    { name: "dialog-stop-experiment", path: made.experiment, open: press("Stop") },
    { name: "graph-focus", path: "/graph?flag=files" },
    { name: "flag-with-value", path: "/flags/files.upload-limit" },
    { name: "request", path: "/requests/1" },
    { name: "revision", path: "/history/2" },
    { name: "flag-history", path: "/history?flag=checkout" },
    { name: "experiment", path: made.experiment },
    { name: "workspace", path: "/workspaces/sandbox" },
    { name: "webhook", path: made.webhook },
    { name: "unknown-flag", path: "/flags/unknown" },
    ...DIALOGS.map(([path, button]) => ({ name: `dialog-${slug(button)}`, path, open: press(button) })),
    ...["Edit", "Clone", "Delete"].map((item) => ({
      name: `dialog-${slug(item)}-flag`,
      path: "/flags?search=thumbnails",
      open: fromMenu(item),
    })),
    { name: "palette", path: "/flags", open: press("Find anything") },
    {
      name: "palette-search",
      path: "/flags",
      open: inTurn(press("Find anything"), (page) =>
        page.getByRole("dialog").getByRole("combobox").fill("search"),
      ),
    },
    { name: "account-menu", path: "/flags", open: press("Account:") },
    { name: "shortcuts", path: "/flags", open: (page) => page.keyboard.press("?") },
    { name: "drawer", path: "/flags", open: press("Open navigation"), phoneOnly: true },
    { name: "login", path: "/login", signedOut: true },
    { name: "invitation", path: made.invitation, signedOut: true },
    // Last, because it signs the stranger in.
    { name: "workspace-admin", path: made.workspaceInvitation, open: join, signedOut: true },
  ];
}
