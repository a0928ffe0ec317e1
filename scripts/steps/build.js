import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { tryLock } from "../../lib/sdk/files/try-lock.js";
import { writeTarball } from "../pack-sdk/tarball.js";
import { bundleOptions } from "./bundle-options.js";
import { install } from "./install.js";
import { fail, root, toolSucceeds } from "./run.js";
import { sourceHash } from "./source-hash.js";

const STAMP = join(root, "dist", ".source-hash");
const LOCK_POLL_MS = 250;

/** @type {() => boolean} */
export function isBuilt() {
  const outputs = [STAMP, join(root, ".next", "BUILD_ID")];
  return outputs.every(existsSync) && readFileSync(STAMP, "utf8") === sourceHash(root);
}

/**
 * Installs and builds, each only if needed. Of two that start at once, the second waits for the first.
 * @type {() => Promise<void>}
 */
export async function installAndBuild() {
  for (;;) {
    const unlock = await tryLock(`build ${root}`);
    if (unlock) {
      const built = isBuilt();
      install(built ? "run" : "build");
      if (!built) await build();
      return unlock();
    }
    await sleep(LOCK_POLL_MS);
  }
}

/** @type {() => Promise<void>} */
async function build() {
  console.log("Building Flagyard…");
  const hash = sourceHash(root);
  rmSync(join(root, "dist"), { recursive: true, force: true });
  const esbuild = await import("esbuild");
  await esbuild.build(bundleOptions).catch(() => fail("The server did not build."));
  await writeTarball(join(root, "dist", "flagyard-sdk.tgz"));
  await esbuild.stop();
  if (!toolSucceeds("next/dist/bin/next", ["build"], { NODE_ENV: "production" }))
    fail("The dashboard did not build.");
  writeFileSync(STAMP, hash);
}
