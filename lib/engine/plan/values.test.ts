import { expect, test } from "vitest";
import { evaluatorOf } from "../evaluate/evaluator";
import { ruleValue, withRuleValue } from "../model/rule-value";
import { inEnvironment, stateOf } from "../model/snapshot";
import { defineFlags } from "../registry/registry";
import { registrySnapshot } from "../registry/registry-snapshot";
import { givesSeveralValues } from "../statistics/fully-on";
import { describeChange } from "../words/describe-change";
import { describeEffect } from "../words/describe-effect";
import { afterBatches } from "./after-batches";
import { digestOf } from "./digest";
import { plan } from "./plan";
import { compareEnvironments } from "./promote/compare-environments";
import { promotionOperations } from "./promote/promotion";
import { planRevert } from "./revert/plan-revert";

const value = (to, flag = "limit") => ({ op: "value", flag, value: to });
const edit = (definition, flag = "limit") => ({ op: "edit", flag, definition });
const forAda = (type, given) =>
  withRuleValue({ name: "userWithId", parameters: { userIds: "ada" } }, type, given);
const rules = (flag, type, given) => ({
  op: "rules",
  flag,
  rules: [forAda(type, given), { name: "default" }],
});
const parentOff = { op: "set", flag: "uploads", enabled: false };
const flags = {
  uploads: { default: true },
  limit: { default: true, requires: ["uploads"], type: "number", fallback: 10 },
  theme: { default: true, type: "json", fallback: null },
};
const base = plan(registrySnapshot(defineFlags({ flags })), [value(100)]).next;
const after = (...operations) => plan(base, operations).next;
const effectsOf = (snapshot, ...operations) =>
  plan(snapshot, operations).effects.map((each) => describeEffect(each));

test("a caller gets the rule's value, else the environment's, and the fallback while it is off", () => {
  const next = after(rules("limit", "number", 0), rules("theme", "json", { a: 1 }));
  const evaluator = evaluatorOf(next);
  expect(["ada", "bo"].map((userId) => evaluator.value("limit", { userId }))).toEqual([0, 100]);
  expect(ruleValue(stateOf(next, "limit").rules[0], "number")).toBe(0);
  const off = evaluatorOf(plan(next, [parentOff]).next);
  expect(off.value("limit", { userId: "ada" })).toBe(10);
  expect(off.value("theme", { userId: "ada" })).toBe(evaluator.value("theme", { userId: "ada" }));
  expect(evaluator.result("uploads")).toStrictEqual({
    flag: "uploads",
    enabled: true,
    reason: { type: "switch" },
  });
});

test("effects say which value gives way to which", () => {
  expect(effectsOf(base, value(5))).toEqual(["limit: 100 → 5"]);
  expect(effectsOf(base, parentOff)[1]).toBe(
    "limit: everyone → nobody, because uploads goes off (back to its fallback 10)",
  );
  expect(effectsOf(base, edit({ fallback: 1, schema: {} }))).toEqual([]);
  expect(effectsOf(after(parentOff), value(5))).toEqual([]);
  expect(effectsOf(after(parentOff), edit({ fallback: 1 }))).toEqual(["limit: 10 → 1"]);
  expect(effectsOf(after(rules("limit", "number", 7)), rules("limit", "number", 8))).toEqual([
    "limit: 7 → 8",
  ]);
  expect(effectsOf(after(rules("limit", "number", 7)), rules("limit", "number", 8), value(5))).toEqual([
    "limit: 7 → 8 or 100 → 5",
  ]);
});

test("an agreed cascade holds only for the fallback that was seen", () => {
  expect(digestOf(plan(after(edit({ fallback: 1 })), [parentOff]))).not.toBe(
    digestOf(plan(base, [parentOff])),
  );
  expect(digestOf(plan(after(value(1, "theme")), [parentOff]))).toBe(digestOf(plan(base, [parentOff])));
});

test("a change to JSON is told field by field", () => {
  const told = (make) =>
    describeChange(plan(after(make({ a: [1], b: "1" })), [make({ a: [1, null], b: 1 })]).changes[0], {
      tense: "planned",
    });
  expect(told((to) => value(to, "theme"))).toBe(
    'Change the value of theme in development: a[1] from none to null; b from "1" to 1.',
  );
  expect(told((fallback) => edit({ fallback }, "theme"))).toContain('fallback.b from "1" to 1');
  expect(told((to) => rules("theme", "json", to))).toContain('Rule 1: value.b from "1" to 1');
});

test("promoting sets and clears values", () => {
  const both = after(
    { op: "define-environment", name: "live", definition: {} },
    { ...value(null, "theme"), environment: "live" },
  );
  const live = inEnvironment(both, "live");
  const { next } = plan(live, promotionOperations(live, compareEnvironments(both, live)));
  expect(["limit", "theme"].map((key) => stateOf(next, key).value)).toEqual([100, undefined]);
});

test("a revert does not take away a type under a later value", () => {
  const typed = plan(base, [edit({ type: "string", fallback: "" }, "uploads")]);
  const { next, changes } = plan(typed.next, [value("x", "uploads")]);
  const later = [{ change: changes[0], revision: 2, actor: "ada", isRevert: false }];
  expect(planRevert(next, typed.changes, later).conflicts[0].reason).toContain("would lose the value");
});

test("a flag that gives several values is not done with", () => {
  expect(
    [base, after(rules("limit", "number", 7))].map((each) => givesSeveralValues([each], "limit")),
  ).toEqual([false, true]);
});

test("a registry's fallback must fit its type", () => {
  expect(() => defineFlags({ flags: { a: { type: "number", fallback: "1" } } })).toThrow(
    "'a': fallback must be a number.",
  );
});

test("a schedule whose value no longer fits is not expected to fire", () => {
  const expected = afterBatches(base, [[value(5)], [value("six"), parentOff]]);
  expect(evaluatorOf(expected).value("limit")).toBe(5);
});

test("a flag that loses its type says that it no longer gives a value", () => {
  const untype = edit({ type: null });
  expect(effectsOf(base, untype)).toEqual(["limit: no longer gives a value"]);
  expect(effectsOf(after(parentOff), { op: "delete", flag: "limit" })).toEqual([
    "limit: no longer gives a value",
  ]);
  expect(effectsOf(base, untype, { op: "set", flag: "limit", enabled: false })).toEqual([
    "limit: everyone → nobody (no longer gives a value)",
  ]);
});
