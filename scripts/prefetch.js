import { findChromium, HEADLESS_SHELL } from "./steps/chromium.js";
import { ensureNginx } from "./steps/nginx.js";
import { installFromDebian } from "./steps/system-package.js";

// Needs no node_modules, so it can run beside `npm ci`. `npm test` installs whatever is still missing.
if (!findChromium(process.env)) installFromDebian(HEADLESS_SHELL);
ensureNginx();
