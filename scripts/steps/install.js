import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fail, root, succeeds } from "./run.js";

/** @typedef {"run" | "build" | "test"} Purpose Each needs more packages than the one before. */
/** @typedef {{ version?: string, dev?: boolean, optional?: boolean, devOptional?: boolean, devDependencies?: object }} Locked */

/**
 * Whether the packages on disk are the ones that package-lock.json names, and enough for the purpose.
 * @type {(folder: string, purpose: Purpose) => boolean}
 */
export function isInstalled(folder, purpose) {
  // npm writes this file last, so an interrupted install lacks it.
  if (!existsSync(join(folder, "node_modules", ".package-lock.json"))) return false;
  /** @type {Record<string, Locked>} */
  const packages = JSON.parse(readFileSync(join(folder, "package-lock.json"), "utf8")).packages;
  // The lock file marks the build's packages and the tools alike as `dev`, so the build asks for its own by name.
  const forBuild = Object.keys(packages[""]?.devDependencies ?? {}).map((name) => `node_modules/${name}`);
  return Object.entries(packages).every(([path, { version, dev, optional, devOptional }]) => {
    if (!version || !path.includes("node_modules/") || (dev && purpose === "run")) return true;
    const manifest = join(folder, path, "package.json");
    if (existsSync(manifest))
      return JSON.parse(readFileSync(manifest, "utf8")).version?.replace(/^v/, "") === version;
    if (optional) return true;
    if (!dev && !devOptional) return false;
    return purpose === "run" || (purpose === "build" && !forBuild.includes(path));
  });
}

/** @type {(purpose: Purpose) => void} */
export function install(purpose) {
  if (isInstalled(root, purpose)) return;
  console.log("Installing dependencies…");
  // Building needs the development packages, which NODE_ENV=production would leave out.
  const flags = ["--include=dev", "--include=optional", "--ignore-scripts", "--no-audit", "--no-fund"];
  if (purpose !== "test") flags.push("--workspaces=false");
  if (!succeeds("npm", ["ci", ...flags])) fail("The dependencies could not be installed.");
}
