import {
  existsSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { cliIn } from "@/test/cli";
import { tempFolder, writeFiles } from "@/test/machine";
import { createLocalClient, defineFlags } from "../index";

const OTHERS = [..."abcdefgh"];
const registry = defineFlags({
  flags: {
    search: { default: true },
    semantic: { default: true, requires: ["search"] },
    billing: { requiredEnvVars: ["LOCAL_TEST_KEY"] },
    ...Object.fromEntries(OTHERS.map((key) => [key, {}])),
  },
});

function app(folder = tempFolder()) {
  writeFiles(folder, { "flags.json": JSON.stringify(registry) });
  const path = join(folder, ".flagyard-flags.json");
  const logged = [];
  const flags = createLocalClient({ registry, path, pollMs: 10, log: (line) => logged.push(line) });
  onTestFinished(() => flags.close());
  const state = (key) => `${flags.explain(key).enabled ? "on" : "off"} v${flags.explain(key).version}`;
  return { folder, path, flags, logged, state, flagyard: cliIn(folder) };
}

test("an app follows the command, and what it sets outlasts a restart", async () => {
  const { folder, flags, state, flagyard, logged } = app();
  expect([flags.strict.isEnabled("semantic"), state("semantic")]).toEqual([true, "on v1"]);
  await flagyard("feature search off");
  await expect.poll(() => state("semantic")).toBe("off v2");
  expect(await flags.setFlag("semantic", true)).toEqual({ version: 3, cascaded: ["search"] });
  expect(state("search")).toBe("on v3");
  expect(await flags.setFlag("semantic", true)).toEqual({ version: 3, cascaded: [] });
  expect(app(folder).flags.describe()).toEqual(flags.describe());
  expect((await flagyard("explain semantic")).stdout).toContain("semantic is on");
  expect(logged).toEqual([]);
});

test("only a listener keeps a timer, so a client that is dropped leaves none", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { path, flags } = app();
  function later(search) {
    writeFileSync(path, JSON.stringify({ search }));
    vi.advanceTimersByTime(10);
  }
  expect(vi.getTimerCount()).toBe(0);
  later(false);
  expect(flags.isEnabled("search")).toBe(false);
  later(true);
  expect((await flags.forContext()).isEnabled("search")).toBe(true);
  later(false);
  const heard = [];
  const stop = flags.watch("search", ({ enabled }) => heard.push(enabled));
  later(true);
  expect(heard).toEqual([true]);
  stop();
  expect(vi.getTimerCount()).toBe(0);
  await flags.close();
  later(false);
  expect(flags.isEnabled("search")).toBe(true);
});

test("it follows a rename, a symlink swap and a file that was missing or broken, and no version goes down", async () => {
  const { folder, path, flags, state, logged } = app();
  const other = join(folder, "other");
  writeFileSync(other, '{ "search": false }');
  renameSync(other, path);
  await expect.poll(() => state("search")).toBe("off v2");

  for (const [name, text, expected] of [
    ["one", "{}", "on v3"],
    ["two", '{ "search": false }', "off v4"],
  ]) {
    writeFiles(folder, { [name]: text });
    symlinkSync(name, other);
    renameSync(other, path);
    await expect.poll(() => state("search")).toBe(expected);
  }

  flags.subscribe(() => {});
  rmSync(path);
  await expect.poll(() => logged.at(-1)).toMatch(/The last values apply.*no such file/);
  writeFileSync(path, '{\n"search": tr');
  await expect.poll(() => logged.at(-1)).toContain("Line 2");
  await expect(flags.setFlag("a", true)).rejects.toThrow("Line 2");
  expect([state("search"), await flags.refresh()]).toEqual(["off v4", false]);

  writeFileSync(path, '{ "search": true }');
  await expect.poll(() => state("search")).toBe("on v5");
  await flags.setFlag("search", false);
  expect(app(folder).state("search")).toBe("off v6");
});

test("apps and commands that write at once lose nothing", async () => {
  const { folder, flags, flagyard } = app();
  let running = true;
  const commands = Promise.all(OTHERS.slice(4).map((key) => flagyard(`feature ${key} on`))).finally(() => {
    running = false;
  });
  await Promise.all(OTHERS.slice(0, 4).map((key) => app(folder).flags.setFlag(key, true)));
  let version = 1;
  while (running) {
    expect(await flags.setFlag("semantic", version % 2 === 0)).toMatchObject({ version: ++version });
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
  await commands;
  expect(OTHERS.filter((key) => app(folder).flags.isEnabled(key))).toEqual(OTHERS);
  expect(readdirSync(folder).sort()).toEqual([".flagyard-flags.json", "flags.json"]);
});

test.each([
  ["serch", true, "Unknown flag 'serch'"],
  ["search", "false", "true or false"],
  ["billing", true, "needs LOCAL_TEST_KEY"],
])("setFlag(%j, %j) is refused and writes nothing", async (key, value, message) => {
  const { flags, path } = app();
  await expect(flags.setFlag(key, value)).rejects.toThrow(message);
  expect(existsSync(path)).toBe(false);
});

test("the file holds each version, for the next start", async () => {
  const { flags, path, folder } = app();
  await flags.setFlag("search", false);
  expect(JSON.parse(readFileSync(path, "utf8")).search).toMatchObject({ enabled: false, version: 2 });
  expect(app(folder).state("search")).toBe("off v2");
});
