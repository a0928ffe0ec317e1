import { installAndBuild } from "./steps/build.js";
import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { toolSucceeds } from "./steps/run.js";

install("test");
await installAndBuild();
await ensureChromium();

if (!toolSucceeds("tsx/dist/cli.mjs", ["scripts/screenshots/main.ts", ...process.argv.slice(2)]))
  process.exitCode = 1;
