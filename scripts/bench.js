import { installAndBuild } from "./steps/build.js";
import { ensureChromium } from "./steps/chromium.js";
import { install } from "./steps/install.js";
import { fail, toolSucceeds } from "./steps/run.js";
import { findProgram, installFromDebian } from "./steps/system-package.js";

if (!findProgram(["wrk"], process.env.PATH ?? "") && !installFromDebian("wrk"))
  fail("The benchmark needs wrk on PATH.");
install("test");
await installAndBuild();
await ensureChromium();

if (!toolSucceeds("tsx/dist/cli.mjs", ["bench/main.ts", ...process.argv.slice(2)])) process.exitCode = 1;
