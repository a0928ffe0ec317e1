import { installAndBuild } from "./steps/build.js";
import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { toolSucceeds } from "./steps/run.js";

install({ dev: true });
await installAndBuild();
await ensureChromium();
const env = { NODE_ENV: "test" };
const passed = [
  toolSucceeds("vitest/vitest.mjs", ["run"], env),
  toolSucceeds("@playwright/test/cli.js", ["test"], env),
];
process.exitCode = passed.every(Boolean) ? 0 : 1;
