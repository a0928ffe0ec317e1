import { expect, test, vi } from "vitest";
import { describeChange } from "@/lib/engine/words/describe-change";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";

const rules = [{ name: "default", segments: [1] }];
const segment = { op: "define-segment", segment: 1, definition: { name: "all", constraints: [] } };
const saveRules = { op: "rules", flag: "search", rules, variants: [] };
const saveDefinition = { op: "edit", flag: "search", definition: { requires: [] } };
const state = (set) => `update flag_states set ${set} where flag = 'search' and environment = 'development'`;
const definition = (set) => `update flags set ${set} where key = 'search'`;

async function setUp() {
  const api = await openApi();
  const save = (...operations) => api.call("POST", "/api/changes", { operations });
  await save(
    segment,
    ...["search", "other"].map((flag) => ({ op: "create", flag, definition: { default: true } })),
    { op: "define-pack", pack: "all", definition: { flags: ["search"] } },
    saveRules,
  );
  const logged = vi.spyOn(api.service.log, "error");
  const isOn = async (flag) => (await api.call("GET", `/api/feature-flags/status/${flag}`)).body.is_enabled;
  async function type(statement) {
    logged.mockClear();
    await query(api.databaseUrl, statement);
    await api.service.cache.sync();
    for (const path of ["client/features", "export", "feature-flags", "sdk/flags", "frontend"])
      expect((await api.call("GET", `/api/${path}`)).status, `${statement}: ${path}`).toBe(200);
    const [last] = (await api.call("GET", "/api/revisions")).body.data;
    expect(describeChange(last.changes[0].change, { tense: "done" })).toMatch(/search|all/);
    return { revision: last.revision, log: logged.mock.calls.map(([, message]) => message).join() };
  }
  return { ...api, save, isOn, type };
}

test("a list that SQL made unreadable turns its flag off, is named, and is mended by a save", async () => {
  const { save, isOn, type, call } = await setUp();
  for (const [statement, repair, named = "flag 'search'"] of [
    [state("rules = '[null]'"), saveRules],
    [state(`rules = '[{"name": "default", "constraints": null}]'`), saveRules],
    [state(`rules = '[{"name": "default"}, {"name": "userWithId", "parameters": null}]'`), saveRules],
    [state(`rules = '[{"name": "default", "variants": [7]}]'`), saveRules],
    [state("variants = '[null]'"), saveRules],
    [definition("requires = 'null'"), saveDefinition],
    [definition("cascades_off = '{}'"), saveDefinition],
    [definition("tags = '[null]', required_env_vars = '7'"), saveDefinition],
    ["update segments set constraints = '[null]'", segment, "segment 'all'"],
    ["update segments set constraints = 'null'", segment, "segment 'all'"],
  ]) {
    expect((await type(statement)).log).toContain(named);
    expect([await isOn("search"), await isOn("other")], statement).toEqual([false, true]);
    expect((await save(repair)).status, statement).toBe(200);
    await call("POST", "/api/feature-flags/cache/refresh", {});
    expect(await isOn("search"), statement).toBe(true);
  }
  expect((await type("update packs set flags = '{}'")).log).toContain("pack 'all'");
});

test("such a statement can be reverted, and a number where text belongs is read as before", async () => {
  const { isOn, type, call } = await setUp();
  for (const statement of [state("rules = '[null]'"), definition("tags = '{}'")]) {
    await call("POST", `/api/revisions/${(await type(statement)).revision}/revert`, {});
    expect(await isOn("search"), statement).toBe(true);
  }
  const { log } = await type(
    state(`rules = '[{"name": "flexibleRollout", "parameters": {"rollout": 100}}]'`),
  );
  expect([log, await isOn("search")]).toEqual(["", true]);
});
