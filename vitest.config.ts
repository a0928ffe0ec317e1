import { readdirSync, readFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { defineConfig } from "vitest/config";

const root = import.meta.dirname;
const FOLDERS = ["app", "components", "db", "lib", "scripts", "test"];
/** Code for apps and browsers keeps state in its modules, such as the warnings that it has given. */
const CLIENT_CODE = /^(app|components|lib\/sdk|test\/clients)\//;
const ALTERS_PROCESS = /vi\.(mock|doMock|stub\w+|useFakeTimers)\(|@vitest-environment|count-work/;

const files = FOLDERS.flatMap((folder) =>
  readdirSync(join(root, folder), { recursive: true, encoding: "utf8" })
    .filter((path) => /\.test\.tsx?$/.test(path))
    .map((path) => `${folder}/${path.replaceAll("\\", "/")}`),
);
const isolated = files.filter(
  (path) => CLIENT_CODE.test(path) || ALTERS_PROCESS.test(readFileSync(join(root, path), "utf8")),
);

const resolve = { alias: { "@": root, "flagyard-sdk": `${root}/lib/sdk` } };
const run = {
  globalSetup: ["test/postgres.ts", "test/worker.ts"],
  // Most tests wait for a database or a process, so the default of one core less leaves a small machine idle.
  maxWorkers: Math.min(availableParallelism(), 8),
};
const test = {
  setupFiles: ["test/each-file.ts"],
  testTimeout: 60_000,
  hookTimeout: 60_000,
  expect: { poll: { timeout: 20_000 } },
};

/** For the configurations that run other files. */
export const base = { resolve, test: { ...run, ...test } };

export default defineConfig({
  resolve,
  test: {
    ...run,
    projects: [
      // Loading the service takes longer than most files' tests, so a worker keeps it from file to file.
      { resolve, test: { ...test, name: "shared", include: files, exclude: isolated, isolate: false } },
      { resolve, test: { ...test, name: "isolated", include: isolated } },
    ],
  },
});
