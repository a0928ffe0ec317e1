import { spawnSync } from "node:child_process";
import { join } from "node:path";

export const root = join(import.meta.dirname, "..", "..");

/** @type {(command: string, args: string[], env?: Record<string, string>) => boolean} */
export function succeeds(command, args, env = {}) {
  const { status } = spawnSync(command, args, {
    cwd: root,
    stdio: "inherit",
    env: { ...process.env, NEXT_TELEMETRY_DISABLED: "1", ...env },
    // On Windows npm is a batch file.
    shell: process.platform === "win32" && command === "npm",
  });
  return status === 0;
}

/** @type {(message: string) => never} */
export function fail(message) {
  console.error(`flagyard: ${message}`);
  process.exit(1);
}

/**
 * Runs a script below node_modules with this Node.
 * @type {(script: string, args: string[], env?: Record<string, string>) => boolean}
 */
export function toolSucceeds(script, args, env) {
  return succeeds(process.execPath, [join(root, "node_modules", script), ...args], env);
}
