import { expect, onTestFinished, test, vi } from "vitest";
import { openApi } from "@/test/api-client";
import { addUsage, age } from "@/test/usage";

const create = (flag, definition = {}) => ({ op: "create", flag, definition });
const on = (flag, definition = {}) => create(flag, { default: true, ...definition });
const rules = (flag, ...list) => ({ op: "rules", flag, rules: list });
const rollout = (percent, stickiness = "default") => ({
  name: "flexibleRollout",
  parameters: { rollout: String(percent), stickiness },
});
const override = (flag, enabled) => ({ op: "override", flag, workspace: "acme", enabled });

/** The operations were saved 40 days ago. */
async function open(operations) {
  const api = await openApi();
  async function save(...batch) {
    const { body } = await api.call("POST", "/api/changes", { environment: "production", operations: batch });
    expect(body.error).toBeUndefined();
  }
  await save({ op: "define-workspace", workspace: "acme", definition: {} }, ...operations);
  await age(api.databaseUrl, 40);
  await api.call("POST", "/api/feature-flags/cache/refresh");
  const report = async (query = "") => (await api.call("GET", `/api/stale-flags?${query}`)).body;
  const stale = async (type, query = "") =>
    (await report(query)).data
      .filter((row) => row.reasons.some((it) => it.type === type))
      .map((row) => row.flag);
  return { ...api, save, report, stale };
}

test("usage is added up by step, variant and app, in one environment", async () => {
  const { call, databaseUrl } = await open([create("constructor"), create("other")]);
  // The hour must not turn between writing and reading.
  vi.setSystemTime(Date.now());
  onTestFinished(() => void vi.useRealTimers());
  const flag = "constructor";
  await addUsage(databaseUrl, [
    { flag, hoursAgo: 0, on: 1, off: 2 },
    { flag, hoursAgo: 0, on: 4, variant: "__proto__", app: "till" },
    { flag, hoursAgo: 23, on: 8 },
    { flag, hoursAgo: 24, on: 16 },
    { flag, hoursAgo: 719, on: 3e9 },
    { flag, hoursAgo: 0, on: 64, environment: "staging" },
    { flag: "other", hoursAgo: 0, on: 128 },
  ]);
  const read = async (period) =>
    (await call("GET", `/api/usage/${flag}?environment=production&period=${period}`)).body;
  const day = await read("day");
  expect(day.series.map((it) => [it.variant, it.enabled, it.total, it.counts[0], it.counts[23]])).toEqual([
    ["__proto__", true, 4, 0, 4],
    [null, true, 9, 8, 1],
    [null, false, 2, 0, 2],
  ]);
  expect(day.apps.map(({ app, checks }) => `${app} ${checks}`)).toEqual(["shop 11", "till 4"]);
  expect((await read("week")).series[1].counts.slice(23)).toEqual([16, 8, 0, 0, 1]);
  expect((await read("month")).series[1].total).toBe(3e9 + 25);
  expect((await read("year")).error.code).toBe("invalid");
  expect((await call("GET", "/api/usage/missing")).status).toBe(404);
});

test("fully on means for everyone, in every live environment, for the whole time", async () => {
  const variants = ["a", "b"].map((name) => ({ name, weight: 500 }));
  const constraints = [{ contextName: "country", operator: "IN", values: ["DE"] }];
  const { save, stale, report } = await open([
    ...["plain", "all", "most", "signed-in", "german", "disabled", "split"].map((flag) => on(flag)),
    ...["excepted", "freed", "flipped"].map((flag) => on(flag)),
    on("kill-switch", { kind: "operational" }),
    on("bought", { kind: "entitlement" }),
    on("elsewhere", { environment: "staging" }),
    ...["kill-switch", "most", "bought", "flipped"].map((parent) =>
      on(`under-${parent}`, { requires: [parent] }),
    ),
    on("unhooked", { requires: ["most"] }),
    create("live-only"),
    { op: "set", flag: "live-only", enabled: true },
    create("staged"),
    { op: "set", flag: "staged", enabled: true, environment: "staging" },
    rules("all", rollout(5), rollout(100)),
    rules("most", rollout(99)),
    rules("signed-in", rollout(100, "userId")),
    rules("german", { name: "default", constraints }),
    rules("disabled", { name: "default", disabled: true }),
    rules("split", { name: "default", variants }),
    override("plain", true),
    override("excepted", false),
    override("freed", false),
  ]);
  await save(
    on("young"),
    override("freed", null),
    rules("flipped", rollout(100)),
    { op: "edit", flag: "unhooked", definition: { requires: [] } },
    { op: "edit", flag: "plain", definition: { label: "Only renamed" } },
  );
  expect(await stale("fully-on")).toEqual(["plain", "all", "under-kill-switch", "live-only"]);
  expect(await stale("fully-on", "days=41")).toEqual([]);
  expect(await stale("fully-on", "environment=staging")).toContain("staged");

  await save({ op: "define-environment", name: "europe", definition: {} });
  expect(await report()).toMatchObject({ environments: ["production", "europe"], data: [] });
  expect((await report("days=0")).error.message).toContain("days");
});

test("a flag is called unchecked only when the counts can show it", async () => {
  const { databaseUrl, save, stale, report } = await open([
    ...["root", "lapsed", "never", "rehearsed"].map((flag) => create(flag)),
    create("middle", { requires: ["root"] }),
    create("leaf", { requires: ["middle"] }),
    create("kill-switch", { kind: "operational" }),
    create("test-only", { environment: "test" }),
  ]);
  await save(create("young"));
  const silent = { data: [], checksUnknown: "No SDK has reported from production in that time." };
  expect(await report()).toMatchObject(silent);
  await addUsage(databaseUrl, [{ flag: "rehearsed", hoursAgo: 1, environment: "staging" }]);
  expect(await report()).toMatchObject(silent);
  await addUsage(databaseUrl, [{ flag: "leaf", hoursAgo: 2 }]);
  expect(await report()).toMatchObject({
    data: [],
    checksUnknown: expect.stringContaining("do not go back"),
  });

  await addUsage(databaseUrl, [{ flag: "lapsed", hoursAgo: 20 * 24 }]);
  expect(await stale("not-checked")).toEqual(["lapsed", "never"]);
  expect((await report()).data.map((row) => row.lastChecked)).toEqual([expect.any(String), null]);
  expect(await stale("not-checked", "days=20")).toEqual(["never"]);
  expect(await report("days=31")).toMatchObject({
    data: [],
    checksUnknown: "Counts are kept for only 30 days.",
  });
});
