import { defineConfig } from "@playwright/test";
import base from "../../playwright.config";

/** Checks of the packed packages, installed in folders outside the checkout. They need the npm registry. */
export default defineConfig({
  ...base,
  testDir: ".",
  globalSetup: ["../../e2e/fixtures/build.ts", "../postgres.ts"],
  workers: 1,
  timeout: 600_000,
});
