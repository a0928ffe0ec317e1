import { symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";
import { cliIn } from "@/test/cli";
import { tempFolder, writeFiles } from "@/test/machine";

const flags = { search: {}, "search.semantic": { requires: ["search"] }, idle: {}, größe: {} };
const use = (key: string) => `useFeatureFlag("${key}");\n`;

test("it reads what git would, in any encoding, and leaves out the registry", async () => {
  const folder = tempFolder();
  writeFiles(folder, {
    "registry.json": JSON.stringify({ flags }),
    ".flagyard-flags.json": '{ "idle": true }',
    ".git/info/exclude": "mine.ts",
    ".gitignore": "\ufeffbuilt/\r\n*.gen.ts\r\n",
    "src/.gitignore": "!kept.gen.ts\n!built/\n",
    ...Object.fromEntries(
      ["built/a.ts", "src/a.gen.ts", "src/mine.ts", "node_modules/a/a.js", "README.md", "fixtures/a.ts"].map(
        (path) => [path, use("idle")],
      ),
    ),
    "src/kept.gen.ts": `\ufeff${use("search.semantic")}`,
    "src/built/app.ts": `\n${use("serach")}`,
    "src/logo.png": `PNG\0${use("idle")}`,
    "src/huge.js": use("idle").repeat(100_000),
  });
  writeFileSync(join(folder, "src/wide.cs"), Buffer.from(`\ufeff\r\n\r\n${use("größe")}`, "utf16le"));
  writeFileSync(
    join(folder, "src/old.php"),
    Buffer.from(`// café\n$key = 'search.semantic';\n${use("größe")}`, "latin1"),
  );
  symlinkSync("..", join(folder, "src/loop"));
  const scan = (line: string) => cliIn(folder)(`scan --registry registry.json --exclude fixtures ${line}`);

  const found = await scan(". src --uses");
  expect(found.stdout).toBe(`src/wide.cs:3: größe
src/kept.gen.ts:1: search.semantic
src/old.php:2: search.semantic
src/built/app.ts:2: Unknown flag 'serach'. Did you mean 'search'?
Unused flag 'idle'.
3 in use, 1 unused, 1 unknown, 0 archived.
`);
  expect(found.stderr).toContain("src/huge.js: larger than 2 MiB, src/loop: a symbolic link");
  expect(found.stderr).toContain("src/old.php: the key on line 3 is not UTF-8");
  expect(found.code).toBe(2);

  const below = await scan("src --json --fail-on unused");
  expect(JSON.parse(below.stdout)).toMatchObject({
    failed: ["unused"],
    unused: ["idle"],
    required: ["search"],
  });
  expect(await scan("built --uses")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("a.ts:1: idle"),
  });
  expect((await scan("--fail-on none")).code).toBe(0);
  for (const [line, cause] of [
    ["scr", "scr: there is no such file"],
    ["src --exclude *", "no source file"],
    ["--fail-on unsued", "unknown,archived,unused"],
  ])
    expect(await scan(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(cause) });
});

test("with a server's keys it finds archived flags, and takes no declaration for a use", async () => {
  const { url, call } = await openApi();
  await call("POST", "/api/import", { flags: { ...flags, gone: {} } });
  const folder = tempFolder();
  const flagyard = cliIn(folder, { FLAGYARD_URL: url, FLAGYARD_TOKEN: ADMIN_TOKEN });
  writeFiles(folder, {
    "flags.json": JSON.stringify({ flags }),
    "lib/registry.ts": `defineFlags({ flags: { "idle": {} } });\n${use("search")}`,
    "app.ts": `${use("gone")}const status = "gone";`,
  });
  await flagyard("types --output keys.d.ts");
  await call("PATCH", "/api/feature-flags/gone", { archived: true });
  const { code, stdout } = await flagyard("scan --json");
  expect(code).toBe(2);
  expect(JSON.parse(stdout)).toEqual({
    files: 4,
    failed: ["archived"],
    used: [{ key: "search", uses: [{ file: "lib/registry.ts", line: 2, kind: "check" }] }],
    required: [],
    unknown: [],
    archived: [{ key: "gone", uses: [{ file: "app.ts", line: 1, kind: "check" }] }],
    unused: ["größe", "idle", "search.semantic"],
    skipped: [],
  });
});
