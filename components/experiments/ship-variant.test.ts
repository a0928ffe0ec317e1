import { expect, test } from "vitest";
import { evaluatorOf } from "@/lib/engine/evaluate/evaluator";
import { withRuleValue } from "@/lib/engine/model/rule-value";
import { stateOf } from "@/lib/engine/model/snapshot";
import { plan } from "@/lib/engine/plan/plan";
import { defineFlags } from "@/lib/engine/registry/registry";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { cautionAbout, shipVariant } from "./ship-variant";

const flag = "limit";
const base = registrySnapshot(
  defineFlags({ flags: { limit: { default: true, type: "number", fallback: 1 } } }),
);
const variant = (name, value, more = {}) => ({
  name,
  weight: 500,
  payload: { type: "number", value: String(value) },
  ...more,
});
const onPlan = (name, more = {}) => ({
  name: "default",
  constraints: [{ contextName: "plan", operator: "IN", values: [name] }],
  ...more,
});
const pinned = { overrides: [{ contextName: "userId", values: ["u0"] }] };

function running(rules, variants) {
  return plan(base, [
    { op: "value", flag, value: 5 },
    { op: "rules", flag, rules, variants },
    { op: "experiment", flag, control: "small", metrics: [{ metric: "upload" }] },
  ]).next;
}

/** All that 50 users of one plan get. */
function given(snapshot, name) {
  const answers = Array.from({ length: 50 }, (_, index) => {
    const { variant, value } = evaluatorOf(snapshot).result(flag, { userId: `u${index}`, plan: name });
    return `${variant?.name ?? "none"} ${value}`;
  });
  return [...new Set(answers)].sort();
}

test("everyone who got a variant gets the shipped one, and the experiment ends", () => {
  const before = running(
    [
      onPlan("pro", { variants: [variant("small", 100), variant("large", 200)] }),
      onPlan("trial", { variants: [variant("small", 3, { weight: 1000 })] }),
      withRuleValue(onPlan("staff"), "number", 999),
      onPlan("free"),
    ],
    [variant("small", 10, pinned), variant("large", 20)],
  );
  expect(given(before, "free")).toEqual(["large 20", "small 10"]);

  const { next } = plan(before, shipVariant(before, flag, "large"));
  expect(["pro", "trial", "staff", "free", "other"].map((name) => given(next, name))).toEqual([
    ["large 200"],
    ["large 20"],
    ["value 999"],
    ["large 20"],
    ["none 1"],
  ]);
  expect(stateOf(next, flag).study).toBeUndefined();
  expect(plan(next, shipVariant(next, flag, "large")).changes).toEqual([]);
});

test("those who got no variant still get none", () => {
  const split = { variants: [variant("small", 10), variant("large", 20)] };
  const before = running([onPlan("pro", split), onPlan("free")], []);
  const { next } = plan(before, shipVariant(before, flag, "small"));
  expect([given(next, "pro"), given(next, "free")]).toEqual([["small 10"], ["none 5"]]);
});

test("a variant or a flag that is gone cannot be shipped", () => {
  expect([shipVariant(base, flag, "large"), shipVariant(base, "gone", "large")]).toEqual([
    undefined,
    undefined,
  ]);
});

test("only a winner that costs nothing is shipped without a caution", () => {
  const results = [{ metric: "refund", variant: "b", verdict: "worse" }];
  const caution = (winner, variant) => cautionAbout({ control: "a", results, winner }, variant);
  expect([caution("c", "c"), caution("b", "b"), caution("c", "a"), caution(null, "c")]).toEqual([
    undefined,
    "b does worse than a on refund.",
    "The winner is c, not a.",
    "The experiment has no winner, so it does not show that c is best.",
  ]);
});
