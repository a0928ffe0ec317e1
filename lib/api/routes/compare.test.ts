import { expect, test } from "vitest";
import { openApi } from "@/test/api-client";
import { query } from "@/test/database";

const rollout = [{ name: "flexibleRollout", parameters: { rollout: "25" } }];
const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const staging = (flag, state) => ({ op: "put", flag, state, environment: "staging" });

async function open(operations) {
  const api = await openApi();
  expect((await api.call("POST", "/api/changes", { operations })).status).toBe(200);
  const compare = async () => (await api.call("GET", "/api/compare?from=staging&to=production")).body;
  return { ...api, compare };
}

test("its operations make the target like the source, whatever cascades on the way", async () => {
  const { call, compare } = await open([
    create("same"),
    create("__proto__"),
    create("child", { requires: ["__proto__"] }),
    create("new"),
    create("old", { default: true, cascadesOff: ["new"] }),
    staging("__proto__", { enabled: true, rules: rollout }),
    staging("child", { enabled: true, variants: [{ name: "blue", weight: 1000 }] }),
    staging("new", { enabled: true }),
    staging("old", { enabled: false }),
  ]);
  const { data, operations, warnings } = await compare();
  expect(data.map(({ flag, differences }) => [flag, ...differences])).toEqual([
    ["__proto__", "switch", "rules"],
    ["child", "switch", "rules"],
    ["new", "switch"],
    ["old", "switch"],
  ]);
  expect(warnings).toEqual([]);
  expect((await call("POST", "/api/changes", { operations })).status).toBe(200);
  expect(await compare()).toEqual({ data: [], operations: [], warnings: [] });
  expect((await call("GET", "/api/compare?from=staging&to=prod")).body.error.message).toContain("'prod'");
});

test("it says what cannot be promoted, and what the cascade would undo or drag along", async () => {
  const { compare, databaseUrl, service } = await open([
    create("parent", { default: true }),
    create("child", { requires: ["parent"] }),
    create("sibling", { default: true, requires: ["parent"] }),
    create("limited", { environment: "staging" }),
    create("mirrored"),
    create("imported"),
    create("keyed", { requiredEnvVars: ["NO_SUCH_KEY"] }),
    staging("parent", { enabled: false }),
    ...["child", "limited", "mirrored", "keyed"].map((flag) => staging(flag, { enabled: true })),
    staging("imported", { rules: [{ name: "homeMade" }] }),
  ]);
  await query(
    databaseUrl,
    "update flag_states set source = 'remote' where flag = 'mirrored' and environment = 'production'",
  );
  await service.cache.sync();
  const { data, operations, warnings } = await compare();
  expect(data.filter((row) => row.obstacle).map((row) => [row.flag, row.obstacle])).toEqual([
    ["limited", "It is limited to staging."],
    ["mirrored", "It follows Unleash in production."],
    ["imported", expect.stringContaining("homeMade")],
  ]);
  expect(operations.map(({ flag, enabled }) => [flag, enabled])).toEqual([
    ["parent", false],
    ["keyed", true],
  ]);
  expect(warnings.map(({ flag, message }) => `${flag} ${message}`)).toEqual([
    "child stays off, because a flag that it requires is turned off.",
    "sibling turns off with parent, though it is on in staging.",
    "keyed cannot turn on without NO_SUCH_KEY.",
  ]);
});
