import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { tempFolder, writeFiles } from "@/test/machine";
import { linkLibraries } from "./binaries";

function packageLinking(target: string) {
  const folder = tempFolder();
  writeFiles(folder, {
    "native/lib/libpq.so.5.18": "library",
    "native/pg-symlinks.json": JSON.stringify([{ source: "native/lib/libpq.so.5.18", target }]),
  });
  return folder;
}

test("links that a skipped install script left out are made in the package", async () => {
  const folder = packageLinking("native/lib/libpq.so.5");
  expect(await linkLibraries(folder, join(tempFolder(), "spare"))).toBeUndefined();
  expect(readFileSync(join(folder, "native/lib/libpq.so.5"), "utf8")).toBe("library");
});

test("a link that cannot be made there goes into the spare folder", async () => {
  const spare = join(tempFolder(), "spare");
  const folder = packageLinking("native/absent/libpq.so.5");
  expect(await linkLibraries(folder, spare)).toBe(`${spare}:${folder}/native/lib`);
  expect(readFileSync(join(spare, "libpq.so.5"), "utf8")).toBe("library");
});
