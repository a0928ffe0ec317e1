import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { toolSucceeds } from "./steps/run.js";

install({ dev: true });
await ensureChromium();

const args = ["test", "--config", "test/install", ...process.argv.slice(2)];
if (!toolSucceeds("@playwright/test/cli.js", args)) process.exitCode = 1;
