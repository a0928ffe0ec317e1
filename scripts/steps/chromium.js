import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fail, succeeds, toolSucceeds } from "./run.js";

const NAMES = ["chromium", "chromium-browser", "google-chrome", "google-chrome-stable"];

/**
 * `CHROMIUM_PATH`, or else a browser on PATH.
 * @type {(env: Record<string, string | undefined>) => string | undefined}
 */
export function findChromium({ CHROMIUM_PATH, PATH = "" }) {
  const onPath = NAMES.flatMap((name) => PATH.split(delimiter).map((folder) => join(folder, name)));
  return CHROMIUM_PATH || onPath.find(existsSync);
}

/** @type {() => Promise<void>} */
export async function ensureChromium() {
  const { chromium } = await import("@playwright/test");
  const found = findChromium(process.env);
  if (found && !existsSync(found)) fail(`CHROMIUM_PATH names ${found}, which does not exist.`);
  if (found || existsSync(chromium.executablePath())) return;
  console.log("Installing Chromium…");
  if (!installFromDebian() && !toolSucceeds("@playwright/test/cli.js", ["install", "--no-shell", "chromium"]))
    fail("Chromium could not be installed. Install it, and put it on PATH or in CHROMIUM_PATH.");
}

/**
 * Preferred where possible, since it brings the system libraries that a browser needs.
 * @type {() => boolean}
 */
function installFromDebian() {
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  if (process.getuid?.() !== 0) return false;
  // One unreachable source fails the update, though the others may serve.
  succeeds("apt-get", ["update", "-qq"], env);
  return succeeds("apt-get", ["install", "-y", "-qq", "--no-install-recommends", "chromium"], env);
}
