import { expect, test } from "vitest";
import { defineFlags, registrySnapshot } from "../index";
import { plan } from "../plan/plan";
import { rolloutHash } from "../targeting/murmur";
import { evaluatorOf } from "./evaluator";

const base = registrySnapshot(
  defineFlags({
    flags: {
      parent: { default: true },
      checkout: { default: false, requires: ["parent"] },
      off: { default: false },
      express: { default: true, requires: ["checkout"] },
      blocked: { default: false, requires: ["off", "checkout"] },
    },
  }),
);
const after = (snapshot, ...operations) =>
  operations.reduce((held, each) => plan(held, [each]).next, snapshot);
const stages = [10, 50, 75, 100].map((percent) => ({ percent, minSeconds: 0 }));
const rollout = { op: "rollout", flag: "checkout", stages, metrics: [{ metric: "error" }] };
const users = Array.from({ length: 300 }, (_, index) => `u${index}`);
const isUser = (...values) => [{ contextName: "userId", operator: "IN", values }];

function exposures(snapshot, key, context) {
  const evaluator = evaluatorOf(snapshot);
  evaluator.evaluate(key, context);
  return evaluator.exposures;
}
const exposed = (snapshot, key = "checkout", context = {}) =>
  users.filter((userId) => exposures(snapshot, key, { userId, ...context }));

test("a rollout exposes the two arms of its stage, also through a flag that requires it", () => {
  const started = after(base, rollout);
  const arms = users.filter((id) => Math.abs(rolloutHash("checkout").bucket(id, 100) - 50.5) > 40);
  expect(arms.length).toBeGreaterThan(30);
  expect(exposed(started)).toEqual(arms);
  expect(exposed(started, "express")).toEqual(arms);
  expect(exposed(started, "blocked")).toEqual([]);
  expect(exposed(started, "parent")).toEqual([]);
  const half = after(started, { op: "advance", flag: "checkout", percent: 50 });
  expect(exposed(half)).toEqual(users);
  expect(exposures(half, "checkout", { sessionId: "s" })).toBeUndefined();
  expect(exposed(after(half, { op: "advance", flag: "checkout", percent: 75 }))).toEqual([]);
  expect(exposed(after(base, { ...rollout, metrics: [] }))).toEqual([]);
});

test("whoever an override, a requirement, an earlier rule or the audience decides is not exposed", () => {
  const [first, second, third] = exposed(after(base, rollout));
  const started = after(
    base,
    { op: "define-workspace", workspace: "acme", definition: {} },
    { op: "override", workspace: "acme", flag: "checkout", enabled: true },
    { op: "rules", flag: "checkout", rules: [{ name: "default", constraints: isUser(first) }] },
    { ...rollout, constraints: isUser(first, second) },
  );
  expect(third).toBeDefined();
  expect(exposed(started)).toEqual([second]);
  expect(exposed(started, "checkout", { workspace: "acme" })).toEqual([]);
  const limited = after(started, {
    op: "rules",
    flag: "parent",
    rules: [{ name: "default", constraints: isUser(third) }],
  });
  expect(exposed(limited)).toEqual([]);
});

test("an experiment exposes those whose variant the hash gave, from the flag's list or a rule's", () => {
  const variants = [
    { name: "a", weight: 500, overrides: [{ contextName: "userId", values: ["u0"] }] },
    { name: "b", weight: 500 },
  ];
  const rules = [
    { name: "default", constraints: isUser("u1"), variants: [{ name: "a", weight: 1000 }] },
    { name: "default", constraints: isUser(...users.slice(100)), parameters: { groupId: "x" }, variants },
    { name: "default", constraints: isUser(...users.slice(0, 50)) },
  ];
  const started = after(
    base,
    { op: "rules", flag: "parent", rules, variants },
    { op: "experiment", flag: "parent", control: "a", metrics: [{ metric: "bought" }] },
  );
  expect(exposed(started, "parent")).toEqual([...users.slice(2, 50), ...users.slice(100)]);
  for (const userId of exposed(started, "parent"))
    expect(exposures(started, "parent", { userId })).toMatchObject([
      {
        unit: userId,
        field: "userId",
        variant: evaluatorOf(started).result("parent", { userId }).variant.name,
      },
    ]);
});
