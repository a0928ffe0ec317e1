import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { succeeds } from "./run.js";

/** @type {(names: string[], path: string) => string | undefined} */
export function findProgram(names, path) {
  return names.flatMap((name) => path.split(delimiter).map((folder) => join(folder, name))).find(existsSync);
}

/** @type {(name: string) => boolean} */
export function installFromDebian(name) {
  const env = { DEBIAN_FRONTEND: "noninteractive" };
  if (process.getuid?.() !== 0) return false;
  // One unreachable source fails the update, though the others may serve.
  succeeds("apt-get", ["update", "-qq"], env);
  return succeeds("apt-get", ["install", "-y", "-qq", "--no-install-recommends", name], env);
}
