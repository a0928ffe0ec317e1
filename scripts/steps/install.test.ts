import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "@/test/machine";
import { isInstalled } from "./install.js";

function project() {
  const folder = tempFolder();
  const packages = {
    "": { devDependencies: { compiler: "^2" } },
    tools: { devDependencies: { linter: "^4" } },
    "node_modules/tools": { link: true },
    "node_modules/linter": { version: "4.0.0", dev: true },
    "node_modules/server": { version: "1.0.0" },
    "node_modules/compiler": { version: "2.0.0", dev: true },
    "node_modules/other-platform": { version: "3.0.0", optional: true },
  };
  writeFiles(folder, {
    "package-lock.json": JSON.stringify({ packages }),
    "node_modules/.package-lock.json": "{}",
    "node_modules/server/package.json": '{ "version": "1.0.0" }',
    "node_modules/compiler/package.json": '{ "version": "2.0.0" }',
    "node_modules/linter/package.json": '{ "version": "4.0.0" }',
  });
  return folder;
}

test("packages count as installed only at their locked versions", () => {
  const folder = project();
  expect(isInstalled(folder, "build")).toBe(true);
  writeFiles(folder, { "node_modules/server/package.json": '{ "version": "1.0.1" }' });
  expect(isInstalled(folder, "build")).toBe(false);
});

test("tools are needed only to test, and the other development packages only to build", () => {
  const folder = project();
  const serves = () => ["run", "build", "test"].filter((purpose) => isInstalled(folder, purpose));
  expect(serves()).toEqual(["run", "build", "test"]);
  rmSync(join(folder, "node_modules/linter"), { recursive: true });
  expect(serves()).toEqual(["run", "build"]);
  rmSync(join(folder, "node_modules/compiler"), { recursive: true });
  expect(serves()).toEqual(["run"]);
  rmSync(join(folder, "node_modules/server"), { recursive: true });
  expect(serves()).toEqual([]);
});

test("an interrupted install does not count", () => {
  const folder = project();
  rmSync(join(folder, "node_modules/.package-lock.json"));
  expect(isInstalled(folder, "run")).toBe(false);
});
