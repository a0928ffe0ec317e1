import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogues, SEEDED } from "@/test/random-graphs";
import { defineFlags } from "..";
import { isOff } from "../evaluate/flag-standing";
import { goesOffWith } from "../evaluate/goes-off-with";
import { plan } from "../plan/plan";
import { registrySnapshot } from "../registry/registry-snapshot";
import { summariseFlag } from "./flag-summary";
import { workspaceStanding } from "./workspace-standing";

const base = plan(
  registrySnapshot(
    defineFlags({
      flags: {
        search: { label: "Search", default: true },
        limit: { default: true, requires: ["search"], type: "number", fallback: 10 },
        sso: { kind: "entitlement", default: true },
      },
    }),
  ),
  [
    { op: "define-workspace", workspace: "acme", definition: {} },
    { op: "value", flag: "limit", value: 25 },
  ],
).next;
const off = { op: "set", flag: "search", enabled: false };
const override = (flag, enabled) => ({ op: "override", flag, workspace: "acme", enabled });
const percent = (rollout) => ({ name: "flexibleRollout", parameters: { rollout, stickiness: "default" } });
const rules = (flag, ...list) => ({ op: "rules", flag, rules: list });
const inGermany = {
  name: "default",
  constraints: [{ contextName: "country", operator: "IN", values: ["DE"] }],
};

test.each([
  ["search", [], "On for everyone"],
  ["search", [off], "Off"],
  ["limit", [off], "Off because Search is off"],
  ["search", [off, override("search", true)], "Off, but on for 1 workspace"],
  ["limit", [off, override("limit", true)], "Off because Search is off"],
  ["limit", [override("search", false)], "On for everyone, but off for 1 workspace"],
  [
    "search",
    [rules("search", percent("10"), inGermany)],
    "On for about 10% of users and everyone where country is DE",
  ],
  ["limit", [rules("search", percent("10"))], "On for about 10% of users, because Search is limited"],
  ["search", [rules("search", percent("0"))], "Switched on, but off because its rules match nobody"],
  ["sso", [], "Off because it needs a grant"],
  ["sso", [override("sso", true)], "On for 1 workspace, by grant"],
])("%s after %j: %s", (key, operations, who) => {
  const { next } = plan(base, operations);
  expect(summariseFlag(next, next.flags.get(key)).who).toBe(who);
});
const shipped = [0, 1000].map((weight, index) => ({
  name: `v${index}`,
  weight,
  payload: { type: "number", value: String(index) },
}));

test.each([
  [rules("limit", percent("50")), "25 or 10"],
  [rules("limit", percent("100")), "25"],
  [rules("limit", { name: "default", variants: shipped }), "1"],
])("after %j a flag serves %s", (operation, values) => {
  const { next } = plan(base, [operation]);
  expect(summariseFlag(next, next.flags.get("limit")).values).toBe(values);
});

test.each([
  [[], 25],
  [[rules("limit", { name: "default", variants: shipped })], 1],
  [[override("limit", false)], 10],
  [[rules("limit", percent("50"))], undefined],
  [[rules("limit", percent("50")), override("limit", true)], 25],
])("a workspace's value after %j is %s", (operations, value) => {
  const { next } = plan(base, operations);
  expect(workspaceStanding(next, next.flags.get("limit"), "acme", String).value).toBe(value);
});

test("what goes off with a flag is what a plan turns off", () => {
  fc.assert(
    fc.property(catalogues, (snapshot) => {
      for (const { key, archived } of snapshot.flags.values()) {
        if (archived || isOff(snapshot, key)) continue;
        const { next } = plan(snapshot, [{ op: "set", flag: key, enabled: false }]);
        const lost = [...snapshot.flags.keys()].filter(
          (other) => other !== key && !isOff(snapshot, other) && isOff(next, other),
        );
        expect(goesOffWith(snapshot, key).sort()).toEqual(lost.sort());
      }
    }),
    { ...SEEDED, numRuns: 100 },
  );
});
