import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CONTEXTS,
  catalogues,
  everyOperation,
  KEYS,
  planWhatApplies,
  rolloutStarts,
  SEEDED,
} from "@/test/random-graphs";
import { evaluatorOf } from "../../evaluate/evaluator";
import { stateOf } from "../../model/snapshot";
import { defineFlags } from "../../registry/registry";
import { registrySnapshot } from "../../registry/registry-snapshot";
import { plan } from "../plan";
import { foundBy, rollBackOperations } from "./roll-back";

function rollBack(base, start, later, planner = plan) {
  const started = planner(base, [start]);
  const found = JSON.parse(JSON.stringify(foundBy(started.next, start.flag, started.changes)));
  let now = started.next;
  const since = [];
  for (const operation of later) {
    const { next, changes } = planner(now, [operation]);
    now = next;
    since.push(...changes);
  }
  return { since, ...plan(now, rollBackOperations(now, start.flag, found, since)) };
}

const flag = "checkout";
const start = { op: "rollout", flag, stages: [5, 50, 100].map((percent) => ({ percent, minSeconds: 0 })) };
const set = (key, enabled) => ({ op: "set", flag: key, enabled });
const rules = (...list) => ({ op: "rules", flag, rules: list });
const share = (rollout, more = {}) => ({
  name: "flexibleRollout",
  parameters: { rollout, stickiness: "userId" },
  ...more,
});
const staff = { name: "userWithId", parameters: { userIds: "ada" } };
const flags = {
  accounts: {},
  payments: { requires: ["accounts"] },
  invoices: { requires: ["accounts"] },
  checkout: { requires: ["payments"] },
  coupons: { requires: ["checkout"] },
};
const ALL = ["accounts", "payments", flag];
const offAndOn = [set(flag, false), set(flag, true)];

test.each([
  ["as it was found", [], [{ op: "advance", flag, percent: 50 }], [], []],
  ["the rule that it replaced", [rules(share("2"), staff), set(flag, true)], [], ALL, ["2", "ada"]],
  ["a rule that was added since", [], [rules(staff, share("5"))], [], ["ada"]],
  ["a prerequisite that another has come to need", [], [set("invoices", true)], ["accounts", "invoices"], []],
  [
    "a prerequisite that was edited",
    [],
    [{ ...rules(staff), flag: "payments" }],
    ["accounts", "payments"],
    [],
  ],
  ["a dependent's switch", [], [set("coupons", true)], ["coupons"], []],
  ["no rules, behind a switch that someone else turned on", [], offAndOn, ALL, ["0"]],
  ["a rule for everyone, behind such a switch", [rules({ name: "default" })], offAndOn, ALL, ["0"]],
  [
    "no rules, when the others were removed",
    [rules(staff), set(flag, true)],
    [rules(share("5"))],
    ALL,
    ["0"],
  ],
  ["a rule that someone lowered", [rules(share("30")), set(flag, true)], [rules(share("1"))], ALL, ["0"]],
  ["a rule that someone raised", [rules(staff), set(flag, true)], [rules(share("70"))], ALL, ["70"]],
])("what a rollback leaves: %s", (_, before, later, on, left) => {
  const { next } = rollBack(plan(registrySnapshot(defineFlags({ flags })), before).next, start, later);
  expect(Object.keys(flags).filter((key) => stateOf(next, key).enabled)).toEqual(on);
  expect(stateOf(next, flag).rules.map(({ parameters }) => parameters.rollout ?? parameters.userIds)).toEqual(
    left,
  );
  expect(stateOf(next, flag).study).toBeUndefined();
});

test("a value that no longer fits the flag is not put back", () => {
  const giving = (type, value) => ({ variants: [{ name: "value", weight: 1000, payload: { type, value } }] });
  const typed = (type, fallback) => ({ op: "edit", flag, definition: { type, fallback } });
  const base = plan(registrySnapshot(defineFlags({ flags })), [
    typed("string", ""),
    rules(share("2", giving("string", "x"))),
  ]).next;
  const { next } = rollBack(base, start, [
    rules(share("5")),
    typed("number", 0),
    rules(share("5", giving("number", "1"))),
  ]);
  expect(stateOf(next, flag).rules).toMatchObject([share("2", giving("number", "1"))]);
});

test("whatever happened since, it applies, turns nothing on, and alone restores every answer", () => {
  const contexts = CONTEXTS.filter((_, index) => index % 7 === 0);
  const reached = (snapshot, key) => contexts.map((context) => evaluatorOf(snapshot).isEnabled(key, context));
  const seen = { alone: 0, edited: 0 };
  fc.assert(
    fc.property(
      catalogues,
      fc.subarray(KEYS, { maxLength: 3 }),
      rolloutStarts,
      fc.array(everyOperation, { maxLength: 4 }),
      (catalogue, off, generated, later) => {
        const base = planWhatApplies(
          catalogue,
          off.map((key) => set(key, false)),
        ).next;
        const start = { ...generated, environment: undefined };
        if (planWhatApplies(base, [start]).changes.length === 0) return;
        const { next, changes, blocked, since } = rollBack(base, start, later, planWhatApplies);
        expect(blocked).toEqual([]);
        expect(changes.filter(({ to }) => to === true)).toEqual([]);
        expect(next.values.get("development").states.get(start.flag)?.study?.kind).not.toBe("rollout");
        seen[since.length > 0 ? "edited" : "alone"]++;
        const alone = rollBack(base, start, []).next;
        for (const key of KEYS) {
          expect(reached(alone, key)).toEqual(reached(base, key));
          expect(stateOf(alone, key).rules).toEqual(stateOf(base, key).rules);
        }
      },
    ),
    { ...SEEDED, numRuns: 150 },
  );
  for (const count of Object.values(seen)) expect(count).toBeGreaterThan(5);
});
