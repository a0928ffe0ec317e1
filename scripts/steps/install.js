import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root, succeeds } from "./run.js";

/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean }} Locked */

/**
 * Whether the packages on disk are the ones that package-lock.json names.
 * @type {(folder: string, needs: { dev: boolean }) => boolean}
 */
export function isInstalled(folder, { dev }) {
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync(join(folder, "node_modules", ".package-lock.json"))) return false;
  /** @type {Record<string, Locked>} */
  const packages = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages;
  return Object.entries(packages).every(([path, locked]) => {
    if (!path || (locked.dev && !dev)) return true;
    const manifest = join(folder, path, "package.json");
    if (!existsSync(manifest)) return locked.optional || (locked.devOptional && !dev);
    return JSON.parse(readFileSync(manifest, "utf8")).version?.replace(/^v/, "") === locked.version;
  });
}

/** @type {(needs: { dev: boolean }) => void} */
export function install(needs) {
  if (isInstalled(root, needs)) return;
  console.log("Installing dependencies…");
  // Building needs the development packages, which NODE_ENV=production would leave out.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  if (!succeeds("npm", ["ci", ...flags])) fail("The dependencies could not be installed.");
}
