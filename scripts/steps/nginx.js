import { delimiter } from "node:path";
import { findProgram, installFromDebian } from "./system-package.js";

export const NO_NGINX = "The tests behind nginx are skipped: install nginx and put it on PATH to run them.";

/** @type {() => string | undefined} */
export function findNginx() {
  // Debian leaves this folder off an ordinary user's PATH.
  return findProgram(["nginx"], [process.env.PATH, "/usr/sbin"].join(delimiter));
}

/** @type {() => void} */
export function ensureNginx() {
  if (!findNginx() && !installFromDebian("nginx")) console.warn(NO_NGINX);
}
