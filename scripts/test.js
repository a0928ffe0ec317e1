import { installAndBuild } from "./steps/build.js";
import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { ensureNginx } from "./steps/nginx.js";
import { toolSucceeds } from "./steps/run.js";

// Test servers inherit no settings, so the build must not have a base path.
delete process.env.FLAGYARD_PUBLIC_URL;
install("test");
await installAndBuild();
await ensureChromium();
ensureNginx();

const paths = process.argv.slice(2);
const browserPaths = paths.filter((path) => path.includes("e2e"));
const otherPaths = paths.filter((path) => !browserPaths.includes(path));
const runs = [
  { tool: "vitest/vitest.mjs", command: "run", only: otherPaths },
  { tool: "@playwright/test/cli.js", command: "test", only: browserPaths },
].filter(({ only }) => paths.length === 0 || only.length > 0);

for (const { tool, command, only } of runs)
  if (!toolSucceeds(tool, [command, ...only], { NODE_ENV: "test" })) process.exitCode = 1;
