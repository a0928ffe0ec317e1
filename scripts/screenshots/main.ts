import { join, resolve } from "node:path";
import { parseArgs } from "node:util";
import { type Browser, chromium, type Page } from "@playwright/test";
import { ENVIRONMENT_COOKIE } from "@/components/shell/device-cookies";
import { packageRoot } from "@/lib/system/package-root";
import { findChromium } from "../steps/chromium.js";
import { fill } from "./fill";
import { DESKTOP, inspect, PHONE } from "./inspect";
import { allScreens, docsScreens, type Screen } from "./screens";
import { ADMIN, startServer } from "./server";

const { values: asked } = parseArgs({
  options: { all: { type: "string" }, only: { type: "string" }, large: { type: "boolean" } },
});
const only = new RegExp(asked.only ?? "");

async function newPage(browser: Browser, baseURL: string): Promise<Page> {
  const page = await browser.newPage({
    baseURL,
    reducedMotion: "reduce",
    locale: "en-US",
    timezoneId: "UTC",
  });
  page.setDefaultTimeout(20_000);
  // No screen inherits the draft of the one before.
  await page.addInitScript(() => localStorage.clear());
  return page;
}

/** The live stream keeps the network busy for ever, so this waits until the page has stopped changing. */
async function settle(page: Page): Promise<void> {
  await page.waitForFunction(() => !document.querySelector("[role=status][aria-label=Loading]"));
  let before = "";
  for (let look = 0; look < 10; look++) {
    const now = await page.locator("body").innerText();
    if (now === before) return;
    before = now;
    await page.waitForTimeout(250);
  }
}

async function visit(page: Page, screen: Screen): Promise<string[]> {
  await page.context().clearCookies({ name: ENVIRONMENT_COOKIE });
  await page.setViewportSize(screen.phoneOnly ? PHONE : DESKTOP);
  await page.emulateMedia({ colorScheme: "light" });
  await page.goto(screen.path);
  await settle(page);
  if (screen.open) await screen.open(page).then(() => settle(page));
  await page.mouse.move(0, 0);
  if (asked.all) return inspect(page, screen, resolve(asked.all));
  await page.screenshot({ path: join(packageRoot(), "docs", `${screen.name}.png`), animations: "disabled" });
  return [];
}

async function shoot(browser: Browser, url: string, screens: Screen[]): Promise<void> {
  const [admin, stranger] = [await newPage(browser, url), await newPage(browser, url)];
  const logged: string[] = [];
  for (const page of [admin, stranger]) {
    page.on("console", (message) => message.type() === "error" && logged.push(`console: ${message.text()}`));
    page.on("pageerror", ({ message }) => logged.push(`uncaught: ${message}`));
  }
  await admin.goto("/login");
  await admin.getByLabel("Email", { exact: true }).fill(ADMIN.email);
  await admin.getByLabel("Password", { exact: true }).fill(ADMIN.password);
  await admin.keyboard.press("Enter");
  await admin.waitForURL("/flags");
  // With a name, an address that stands in its place shows.
  await admin.getByRole("button", { name: "Account:" }).click();
  await admin.getByRole("menuitem", { name: "Change name" }).click();
  await admin.getByLabel("Name", { exact: true }).fill("Platform lead");
  await admin.keyboard.press("Enter");
  await admin.getByRole("dialog").waitFor({ state: "hidden" });
  for (const screen of screens) {
    const faults = await visit(screen.signedOut ? stranger : admin, screen).catch((error) => [String(error)]);
    faults.push(...new Set(logged.splice(0)));
    console.log([`${faults.length > 0 ? "FAULT" : "ok   "} ${screen.name}`, ...faults].join("\n      "));
    if (faults.length > 0) process.exitCode = 1;
  }
}

const browser = await chromium.launch({
  channel: "chromium",
  executablePath: findChromium(process.env),
  args: ["--disable-gpu"],
});
const server = await startServer();
try {
  const screens = (asked.all ? allScreens : docsScreens)(await fill(server, asked.large ?? false));
  await shoot(
    browser,
    server.url,
    screens.filter(({ name }) => only.test(name)),
  );
} finally {
  await browser.close();
  await server.stop();
}
