import { expect, test } from "vitest";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";
import { cliIn } from "@/test/cli";
import { tempFolder, writeFiles } from "@/test/machine";

const REGISTRY = `flags:
  uploads: { default: true }
  limit: { type: number, fallback: 10, schema: { maximum: 1000 }, default: true, requires: [uploads] }
  theme: { type: json, fallback: { dark: false }, default: true }
`;

function project(env = {}) {
  const folder = tempFolder();
  writeFiles(folder, { "flags.yaml": REGISTRY });
  return cliIn(folder, env);
}

test("a value is set in the local file, and a cascade returns it to its fallback", async () => {
  const flagyard = project();
  expect((await flagyard("value limit -5")).stdout).toMatch(/10 → -5[\s\S]*Saved to/);
  await flagyard("value theme null");
  expect((await flagyard("list")).stdout).toMatch(/value -5, fallback 10[\s\S]*value null, fallback/);
  expect((await flagyard("feature uploads off")).stdout).toContain("fallback 10");
  expect((await flagyard("value limit")).stdout).toBe("10\n");
  await flagyard("feature limit on");
  expect((await flagyard("explain limit")).stdout).toContain("Its value is -5.");
  await flagyard("value theme --reset");
  expect((await flagyard("value theme")).stdout).toBe('{"dark":false}\n');
  for (const [line, message] of [
    ["value limit ten", "must be a number"],
    ["value limit 1001", "must be <= 1000"],
    ["value uploads 1", "has no type"],
    ["value limit 1 --user 7", "only for reading"],
    ["value limit --dry-run", "Give the value"],
  ])
    expect(await flagyard(line)).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
});

test("on a server, typed flags are synced and created, and a rule gets its own value", async () => {
  const { url, call } = await openApi();
  const flagyard = project({ FLAGYARD_URL: url, FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN });
  expect((await flagyard("sync --yes")).stdout).toMatch(/limit.*falls back to 10/);
  const rules = [{ name: "userWithId", parameters: { userIds: "7" } }, { name: "default" }];
  await call("POST", "/api/changes", { operations: [{ op: "rules", flag: "limit", rules }] });
  expect((await flagyard("value limit 50 --markdown")).stdout).toContain("10 → 50");
  await flagyard("value limit 100 --rule 1");
  expect(JSON.parse((await flagyard("value limit --user 7 --json")).stdout).value).toBe(100);
  expect((await flagyard("value limit --user 8")).stdout).toBe("10\n");

  await flagyard(["create", "banner", "--type", "string", "--fallback", "", "--schema", '{"maxLength":2}']);
  expect((await flagyard("value banner 100")).code).toBe(1);
  expect(await flagyard("value banner 10")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("still be off"),
  });
  expect((await call("GET", "/api/feature-flags/banner")).body).toMatchObject({ fallback: "", value: "10" });
});
