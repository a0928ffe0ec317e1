import { readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/system/package-root";
import { tempFolder, writeFiles } from "./machine";
import { typeErrors } from "./type-check";

const PAGES = ["sdk.md", "react.md", "flags.md", "cli.md"];
const root = packageRoot();
const read = (page) => readFileSync(join(root, "docs", page), "utf8");

/** A block that starts with `// path/name.ts` can be imported by the others on its page. */
function examplesIn(page) {
  const text = read(page);
  return [...text.matchAll(/^( *)```(tsx?)\n(.*?)^\1```/gms)].map(({ 2: language, 3: code, index }) => [
    /^ *\/\/ (\S+\.tsx?)\n/.exec(code)?.[1] ?? `line-${text.slice(0, index).split("\n").length}.${language}`,
    code,
  ]);
}

test.each(PAGES.filter((page) => read(page).includes("```ts")))(
  "the examples in %s pass the type check with only the public entry points",
  async (page) => {
    const examples = examplesIn(page);
    const files = Object.fromEntries(examples);
    expect(examples.length).toBeGreaterThan(0);
    expect(Object.keys(files)).toEqual(examples.map(([name]) => name));

    const folder = tempFolder();
    writeFiles(folder, { ...files, "ambient.d.ts": 'declare module "server-only";' });
    symlinkSync(join(root, "node_modules"), join(folder, "node_modules"), "junction");
    const paths = {
      "@/*": ["./*"],
      "flagyard-sdk": [join(root, "lib/sdk/index.ts")],
      "flagyard-sdk/*": [join(root, "lib/sdk/*/index.ts")],
    };
    expect(await typeErrors(folder, { paths, skipLibCheck: true })).toBe("");
  },
);
