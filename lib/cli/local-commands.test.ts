import {
  existsSync,
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { readStateFile, STATE_FILE_NAME } from "@/lib/formats/state-file";
import { freePort } from "@/lib/system/free-port";
import { cliIn } from "@/test/cli";
import { tempFolder, writeFiles } from "@/test/machine";

const REGISTRY = `
flags:
  search: { default: true, label: Search }
  search.semantic: { default: true, requires: [search] }
  search.answers: { default: true, requires: [search.semantic], dockerProfiles: [llm] }
  search.filters: { default: true, requires: [search] }
  billing: { requiredEnvVars: [PAYMENTS_KEY] }
  beta: { environment: staging }
  __proto__:
  检索:
packs:
  discovery: { flags: [search.answers, 检索] }
`;

function project(files: Record<string, string> = { "flags.yaml": REGISTRY }) {
  const folder = tempFolder();
  writeFiles(folder, files);
  const state = join(folder, STATE_FILE_NAME);
  const switches = async () =>
    [...(await readStateFile(state)).entries].map(([key, { enabled }]) => `${key}=${enabled}`);
  return { folder, state, switches, flagyard: cliIn(folder) };
}

test("a switch prints its cascade, and the other commands read what it saved", async () => {
  const { flagyard, state, switches } = project();
  const tree = `In development:
  search: everyone → nobody
  ├─ search.semantic: everyone → nobody, because search goes off
  │  └─ search.answers: everyone → nobody, because search.semantic goes off
  └─ search.filters: everyone → nobody, because search goes off
Changes:
  ~ Turn off in development: search, search.semantic, search.filters, search.answers.
  Docker profiles no longer needed: llm.
`;
  expect(await flagyard("feature search off --dry-run")).toEqual({
    code: 0,
    stdout: `${tree}Dry run: nothing was saved.\n`,
    stderr: "Using the local files flags.yaml and .flagyard-flags.json\n",
  });
  expect(existsSync(state)).toBe(false);
  expect((await flagyard("feature search off")).stdout).toBe(`${tree}Saved to .flagyard-flags.json.\n`);
  expect((await flagyard("feature search off")).stdout).toBe("Nothing to change in development.\n");
  expect((await flagyard("explain search.answers")).stdout).toMatch(
    /is off in development.\n.*because search.semantic is off\n.*because search is off\n +search +off +Switched off\n$/,
  );

  expect(JSON.parse((await flagyard("pack discovery on --json")).stdout)).toMatchObject({
    saved: true,
    changes: { length: 4 },
  });
  await flagyard("feature __proto__ on");
  expect(await switches()).toEqual([
    "__proto__=true",
    "search=true",
    "search.answers=true",
    "search.filters=false",
    "search.semantic=true",
    "检索=true",
  ]);
  const { stdout } = await flagyard("list");
  expect(stdout).toMatch(/^__proto__ +on$/m);
  expect(stdout).toMatch(/^billing +off +missing PAYMENTS_KEY$/m);
  expect(stdout).toMatch(/^discovery +on /m);
  expect(await flagyard("feature beta on")).toMatchObject({
    stdout: expect.stringMatching(
      /^Nobody gets a different answer.\nChanges:\n {2}~ Turn on beta .* No answer changes/,
    ),
    stderr: expect.stringMatching(/'beta' will still be off. .*only in staging/i),
  });
});

test.each([
  ["featur search off", "Did you mean feature?"],
  ["feature serach off", "Unknown flag 'serach'. Did you mean 'search'?"],
  ["feature constructor off", "Unknown flag 'constructor'. Known: search,"],
  ["feature discovery off", "Did you mean 'flagyard pack'?"],
  ["feature search of", "Did you mean 'off'?"],
  ["feature search no", "Did you mean 'off'?"],
  ["feature search off --dryrun", "Did you mean --dry-run?"],
  ["feature search off --digest 0", "no longer the plan"],
  ["feature search off --markdown --json", "cannot be used with"],
  ["feature billing on --markdown", "'billing' needs PAYMENTS_KEY"],
  ["feature search off -e production", "holds the switches of development"],
  ["feature search off -w acme", "Only a server has workspaces"],
  ["feature billing on", "'billing' needs PAYMENTS_KEY"],
  ["pack Discovery on", "Did you mean 'discovery'?"],
  ["explain semantic", "Did you mean 'search.semantic'?"],
  ["sync", "This needs a server"],
])("%s fails and writes nothing", async (line, message) => {
  const { flagyard, state } = project();
  expect(await flagyard(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  expect(existsSync(state)).toBe(false);
});

test("a variable in .env unblocks a flag", async () => {
  const { flagyard, switches } = project({ "flags.yaml": REGISTRY, ".env": "PAYMENTS_KEY=x" });
  await flagyard("feature billing on");
  expect(await switches()).toEqual(["billing=true"]);
});

test("a named server that is down is an error, though a registry is at hand", async () => {
  const { flagyard, state } = project();
  const env = { FLAGYARD_URL: `http://127.0.0.1:${await freePort()}`, FLAGYARD_TOKEN: "t" };
  const { code, stdout } = await flagyard("feature search off --json", env);
  expect([code, JSON.parse(stdout).error.message]).toEqual([1, expect.stringContaining("(ECONNREFUSED)")]);
  expect(existsSync(state)).toBe(false);
  expect((await flagyard("feature search off --local", env)).code).toBe(0);
});

test.each([
  ['{\n  "search": true,\n  "billing": fa', "Line 3"],
  ['{\n  "search": "of"\n}', "Line 2: search.enabled: must be true or false, not 'of'"],
  ['{\n  "search": null\n}', "Line 2"],
  ['{ "search": { "enabled": true, "changedAt": "today" } }', "must be a time"],
  ['{ "search": { "enabled": true, "version": 1.5 } }', "search.version: must be a whole number"],
  ["[]", "must be an object"],
  ["", "empty"],
])("the damaged state file %j is an error and is left as it is", async (text, message) => {
  const { flagyard, state } = project({ "flags.yaml": REGISTRY, [STATE_FILE_NAME]: text });
  const { code, stderr } = await flagyard("feature search off");
  expect([code, stderr]).toEqual([1, expect.stringContaining(`flagyard: ${STATE_FILE_NAME}: `)]);
  expect(stderr).toContain(message);
  expect(readFileSync(state, "utf8")).toBe(text);
});

test("a hand-written file keeps its entries, their age, its mode and its link", async () => {
  const { flagyard, folder, state } = project();
  const real = join(folder, "real.json");
  const written = new Date("2020-01-02T03:04:05Z");
  writeFileSync(real, '\ufeff{\r\n "search": "False",\r\n "biling": True\r\n}\r\n', {
    encoding: "utf16le",
    mode: 0o600,
  });
  utimesSync(real, written, written);
  symlinkSync(real, state);
  expect((await flagyard("feature 检索 on")).stderr).toContain("is ignored. Did you mean 'billing'?");
  const saved = JSON.parse(readFileSync(real, "utf8"));
  expect(saved.search).toEqual({ enabled: false, changedAt: written.toISOString() });
  expect(saved.biling.enabled).toBe(true);
  expect(Date.parse(saved.检索.changedAt)).toBeGreaterThan(written.getTime());
  expect([lstatSync(state).isSymbolicLink(), statSync(real).mode & 0o777]).toEqual([true, 0o600]);
});

test("commands at once lose nothing", async () => {
  const keys = [..."abcdefgh"];
  const { flagyard, folder, switches } = project({
    "flags.yaml": `flags: { ${keys.map((key) => `${key}: {}`)} }`,
  });
  await Promise.all(keys.map((key) => flagyard(`feature ${key} on`)));
  expect(await switches()).toEqual(keys.map((key) => `${key}=true`));
  expect(readdirSync(folder).sort()).toEqual([STATE_FILE_NAME, "flags.yaml"]);
});

test("users' text cannot drive the terminal", async () => {
  const label = "\u001b[2J\u009b31m\nforged\u202e";
  const { flagyard } = project({ "flags.json": JSON.stringify({ flags: { a: { label } } }) });
  const runs = await Promise.all(
    [["list"], ["list", "--json"], ["explain", label], ["\u001b[2J"]].map((line) => flagyard(line)),
  );
  for (const { stdout, stderr } of runs) {
    expect(stdout + stderr).toContain("\\u001b[2J");
    expect(stdout + stderr).not.toMatch(/(?!\n)[\p{Cc}\u202e]|^forged/mu);
  }
  expect(JSON.parse(runs[1].stdout).flags[0].label).toBe(label);
});

test("a registry is found by its name, and never guessed", async () => {
  expect((await project({}).flagyard("list")).stderr).toContain("There is no registry here");
  const { flagyard } = project({ "flags.yaml": REGISTRY, "src/flags.js": "export const other = 1;" });
  expect((await flagyard("list")).stderr).toContain("flags.yaml and src/flags.js could each be the registry");
  expect((await flagyard("list --registry src/flags.js")).stderr).toContain(
    "src/flags.js: it must export one registry",
  );
});

test("a mistyped requirement in the registry gets a suggestion", async () => {
  const { flagyard } = project({ "flags.yaml": REGISTRY.replace("[search]", "[serch]") });
  expect((await flagyard("list")).stderr).toContain("'serch', which does not exist. Did you mean 'search'?");
});
