import { existsSync } from "node:fs";
import { fail, toolSucceeds } from "./run.js";
import { findProgram, installFromDebian } from "./system-package.js";

/** The same engine without a desktop browser around it, which takes far less CPU for each page. */
export const HEADLESS_SHELL = "chromium-headless-shell";
const NAMES = [HEADLESS_SHELL, "chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/**
 * `CHROMIUM_PATH`, or else a browser on PATH.
 * @type {(env: Record<string, string | undefined>) => string | undefined}
 */
export function findChromium({ CHROMIUM_PATH, PATH = "" }) {
  return CHROMIUM_PATH || findProgram(NAMES, PATH);
}

/** @type {() => Promise<void>} */
export async function ensureChromium() {
  const { chromium } = await import("@playwright/test");
  const found = findChromium(process.env);
  if (found && !existsSync(found)) fail(`CHROMIUM_PATH names ${found}, which does not exist.`);
  if (found || existsSync(chromium.executablePath())) return;
  console.log("Installing Chromium…");
  // Debian's comes first, since it brings the system libraries that a browser needs.
  if (installFromDebian(HEADLESS_SHELL)) return;
  if (!toolSucceeds("@playwright/test/cli.js", ["install", "--no-shell", "chromium"]))
    fail("Chromium could not be installed. Install it, and put it on PATH or in CHROMIUM_PATH.");
}
