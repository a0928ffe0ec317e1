import { execFileSync } from "node:child_process";
import { existsSync, mkdirSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { onTestFinished } from "vitest";
import { packageRoot } from "@/lib/system/package-root";
import { ADMIN, RUNNING } from "../server";
import { type Env, spawnServer } from "../server-process";

/** Release 0.1.0. */
const COMMIT = "1c4ad67";

/** The folder of the built release: the one in RELEASE_DIR, or one that is made from git history and kept. */
function ensureRelease(): string {
  if (process.env.RELEASE_DIR) return process.env.RELEASE_DIR;
  const folder = join(
    process.env.FLAGYARD_PEERS_DIR ?? join(homedir(), ".cache", "flagyard-peers"),
    `flagyard-${COMMIT}`,
  );
  if (existsSync(join(folder, "dist", ".source-hash"))) return folder;
  mkdirSync(folder, { recursive: true });
  const input = execFileSync("git", ["archive", COMMIT], { cwd: packageRoot(), maxBuffer: 2 ** 30 });
  execFileSync("tar", ["-x"], { cwd: folder, input });
  // It installs what it needs.
  execFileSync(process.execPath, ["scripts/build.js"], { cwd: folder, stdio: "inherit" });
  return folder;
}

/** The release's own `flagyard`. Killed after the test. */
export function runReleased(env: Env, ...args: string[]) {
  const child = spawnServer(env, [process.execPath, join(ensureRelease(), "bin/flagyard.js"), ...args]);
  onTestFinished(async () => void (await child.signal("SIGKILL")));
  return child;
}

export async function startReleased(env: Env) {
  const child = runReleased({ FLAGYARD_ADMIN_TOKEN: ADMIN.token, ...env }, "start");
  const [, url] = await child.waitFor(RUNNING);
  return { url, output: child.output, stop: () => child.signal("SIGTERM") };
}
