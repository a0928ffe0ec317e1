import { defineConfig } from "vitest/config";
import { base } from "../../vitest.config.ts";

/** Checks against real peers, which are installed on demand and so stay out of `npm test`. */
export default defineConfig({
  ...base,
  test: { ...base.test, include: ["test/peers/*.check.ts"], testTimeout: 600_000 },
});
