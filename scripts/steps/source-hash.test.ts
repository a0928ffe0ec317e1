import { expect, onTestFinished, test, vi } from "vitest";
import { tempFolder, writeFiles } from "@/test/machine";
import { sourceHash } from "./source-hash.js";

test.each([
  ["app/page.tsx", "edited", true],
  ["lib/deep/new.ts", "", true],
  ["next.config.ts", "new", true],
  ["package-lock.json", "new", true],
  ["app/page.tsx", "same", false],
  ["lib/plan.test.ts", "new", false],
  ["docs/deployment.md", "new", false],
])("writing %s (%s) calls for a build: %s", (path, content, rebuilds) => {
  const folder = tempFolder();
  writeFiles(folder, { "app/page.tsx": "same" });
  const before = sourceHash(folder);
  writeFiles(folder, { [path]: content });
  expect(sourceHash(folder) !== before).toBe(rebuilds);
});

test("the public address calls for a build only when its path changes", () => {
  const folder = tempFolder();
  onTestFinished(() => void vi.unstubAllEnvs());
  const [none, host, path, moved] = ["", "https://a.test", "https://a.test/x", "https://b.test/x/"].map(
    (url) => {
      vi.stubEnv("FLAGYARD_PUBLIC_URL", url);
      return sourceHash(folder);
    },
  );
  expect([host, moved]).toEqual([none, path]);
  expect(path).not.toBe(none);
});
