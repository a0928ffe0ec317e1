import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { toolSucceeds } from "./steps/run.js";

// Test servers inherit no settings, so the build must not have a base path.
delete process.env.FLAGYARD_PUBLIC_URL;
install("test");
await ensureChromium();

const args = ["test", "--config", "test/install", ...process.argv.slice(2)];
if (!toolSucceeds("@playwright/test/cli.js", args)) process.exitCode = 1;
