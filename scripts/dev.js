// Next reloads the dashboard in place. A change to the server's own code restarts the server.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { bundleOptions } from "./steps/bundle-options.js";
import { install } from "./steps/install.js";
import { root } from "./steps/run.js";
import { stopWithParent } from "./steps/stop-with-parent.js";

const outdir = join(root, "dist", "dev");
/** @type {import("node:child_process").ChildProcess | undefined} */
let server;
let quitting = false;

/** @type {() => Promise<void>} */
async function stopServer() {
  if (server?.kill("SIGTERM")) await once(server, "exit");
}

/** @type {(result: import("esbuild").BuildResult) => Promise<void>} */
async function restart({ errors }) {
  if (errors.length > 0) return;
  await stopServer();
  if (quitting) return;
  const args = ["--enable-source-maps", join(outdir, "main.js"), "start", "--dev"];
  server = spawn(process.execPath, args, { stdio: "inherit" });
}

/** @type {() => Promise<void>} */
async function quit() {
  quitting = true;
  await stopServer();
  process.exit();
}

stopWithParent();
install("build");
const esbuild = await import("esbuild");
const bundler = await esbuild.context({
  ...bundleOptions,
  outdir,
  splitting: false,
  sourcemap: true,
  plugins: [{ name: "restart", setup: (build) => build.onEnd(restart) }],
});
process.on("SIGINT", quit).on("SIGTERM", quit);
await bundler.watch();
