import { existsSync, readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/system/package-root";

const root = packageRoot();
const FOLDERS = ["app", "bench", "components", "db", "deploy", "docs", "examples", "lib", "scripts"];
const read = (file) => readFileSync(join(root, file), "utf8");
const prose = (page) => read(page).replace(/^ *```.*?^ *```/gms, "");

const files = readdirSync(root)
  .flatMap((entry) =>
    FOLDERS.includes(entry)
      ? readdirSync(join(root, entry), { recursive: true }).map((file) => join(entry, file))
      : [entry],
  )
  .filter((file) => /(\.(md|tsx?|js|json|ya?ml|conf)|Dockerfile)$/.test(file))
  .filter((file) => !/node_modules|\.next|\.test\./.test(file));

/** As GitHub makes them. */
function anchorOf(heading) {
  return heading
    .toLowerCase()
    .replace(/[^\p{L}\d _-]/gu, "")
    .replaceAll(" ", "-");
}

function resolves(file, anchor) {
  if (!existsSync(join(root, file))) return false;
  return !anchor || [...prose(file).matchAll(/^#+ (.*)/gm)].some(([, title]) => anchorOf(title) === anchor);
}

/** `pattern` finds the references in a text, and `isSound` judges each. */
function expectSound(sources, textOf, pattern, isSound) {
  const found = sources.flatMap((file) =>
    [...textOf(file).matchAll(pattern)].map((match) => ({ file, match })),
  );
  expect(found.length).toBeGreaterThan(0);
  const broken = found.filter(({ file, match }) => !isSound(match, file));
  expect(broken.map(({ file, match }) => `${file}: ${match[0]}`)).toEqual([]);
}

test("every relative link leads to a file, and to a heading if it names one", () => {
  const pages = files.filter((file) => file.endsWith(".md"));
  expectSound(pages, prose, /\]\((?!\w+:)([^)#]*)#?([^)]*)\)/g, ([, path, anchor], page) =>
    resolves(path ? join(dirname(page), path) : page, anchor),
  );
});

test("every page and section that code or a message names exists", () => {
  const mention = /(?:"([^"\n]+)" in )?\b(docs\/[\w-]+\.md)(?:#([\w-]+))?/g;
  expectSound(files, read, mention, ([, title, page, anchor]) =>
    resolves(page, title ? anchorOf(title) : anchor),
  );
});

test("every path in the steps for contributors exists", () => {
  expectSound(["CONTRIBUTING.md"], read, /`([\w.]+\/[^` ]*)`/g, ([, path]) => resolves(path));
});
