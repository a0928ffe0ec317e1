import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/system/package-root";
import { devDependencies } from "@/package.json";

const root = packageRoot();
const FOLDERS = ["docs", "examples", "scripts", "app", "components", "lib"];
const RUNNER = /\b(?:npx|bunx|npm exec|(?:pnpm|yarn) dlx) ((?:-\S+ )*)([\w@/.-]+)/g;

/** These run whatever the registry holds under a name that is not installed, whoever put it there. */
function unsafeCommands(text) {
  const isSafe = ({ 1: options, 2: name, index }) =>
    options === "--no -- " ||
    name in devDependencies ||
    (name === "flagyard" && /npm install \S+\/flagyard-sdk\.tgz/.test(text.slice(0, index)));
  return [...text.matchAll(RUNNER)].filter((found) => !isSafe(found)).map(([command]) => command);
}

test.each([
  ["npx flagyard setup", ["npx flagyard"]],
  ["npx --yes flagyard-sdk; pnpm dlx flagyard", ["npx --yes flagyard-sdk", "pnpm dlx flagyard"]],
  ["npx --no -- flagyard setup", []],
  ["npm install ./flagyard-sdk.tgz; npx flagyard setup", []],
])("the check judges %s", (text, unsafe) => {
  expect(unsafeCommands(text)).toEqual(unsafe);
});

test("no text tells anyone to run a name that is not installed", () => {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(join(root, folder), { recursive: true }).map((file) => `${folder}/${file}`),
  )
    .concat("README.md", "CONTRIBUTING.md")
    .filter((file) => /\.(md|tsx?|json|ya?ml)$/.test(file) && !/node_modules|\.next|\.test\./.test(file));
  expect(files).toContain("docs/cli.md");
  const found = files.flatMap((file) =>
    unsafeCommands(readFileSync(join(root, file), "utf8")).map((command) => `${file}: ${command}`),
  );
  expect(found).toEqual([]);
});
