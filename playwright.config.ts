import { availableParallelism } from "node:os";
import { defineConfig } from "@playwright/test";
import { findChromium } from "./scripts/steps/chromium.js";

export default defineConfig({
  testDir: "e2e",
  globalSetup: ["./e2e/fixtures/build.ts", "./test/postgres.ts"],
  // Each worker runs a browser and a server.
  workers: Math.min(availableParallelism(), 4),
  timeout: 150_000,
  expect: { timeout: 20_000 },
  forbidOnly: Boolean(process.env.CI),
  reporter: "list",
  use: {
    channel: "chromium",
    viewport: { width: 1400, height: 900 },
    // A click waits for every animation to end.
    contextOptions: { reducedMotion: "reduce" },
    screenshot: "only-on-failure",
    actionTimeout: 30_000,
    launchOptions: { executablePath: findChromium(process.env), args: ["--disable-gpu", "--disable-quic"] },
  },
});
