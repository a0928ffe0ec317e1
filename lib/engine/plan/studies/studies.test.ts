import { expect, test } from "vitest";
import { inEnvironment, stateOf } from "../../model/snapshot";
import { defineFlags } from "../../registry/registry";
import { registrySnapshot } from "../../registry/registry-snapshot";
import { describeChange } from "../../words/describe-change";
import { digestOf } from "../digest";
import { plan } from "../plan";
import { toPreview } from "../preview";
import { compareEnvironments } from "../promote/compare-environments";
import { promotionOperations, promotionWarnings } from "../promote/promotion";
import { planRevert } from "../revert/plan-revert";

const flag = "checkout";
const stagesOf = (...percents) => percents.map((percent) => ({ percent, minSeconds: 3600 }));
const start = (more = {}) => ({ op: "rollout", flag, stages: stagesOf(5, 50, 100), ...more });
const advance = (percent?) => ({ op: "advance", flag, percent });
const rules = (...list) => ({ op: "rules", flag, rules: list });
const on = { op: "set", flag, enabled: true };
const end = { op: "end-study", flag };
const staff = { name: "userWithId", parameters: { userIds: "ada" } };
const share = (rollout, more = {}) => ({ name: "flexibleRollout", parameters: { rollout }, ...more });
const variants = ["old", "new"].map((name) => ({ name, weight: 500 }));
const split = { ...rules(), variants };
const experiment = { op: "experiment", flag, control: "old", metrics: [{ metric: "sales" }] };
const beta = (constraints = []) => ({
  op: "define-segment",
  segment: 1,
  definition: { name: "Beta", description: "", constraints },
});
const flags = { payments: {}, checkout: { requires: ["payments"] } };
const base = plan(registrySnapshot(defineFlags({ flags })), [beta()]).next;
const after = (...operations) => operations.reduce((snapshot, each) => plan(snapshot, [each]).next, base);
const preview = (snapshot, ...operations) => toPreview(snapshot, plan(snapshot, operations));
const percents = (snapshot) => stateOf(snapshot, flag).rules.map(({ parameters }) => parameters.rollout);

test("a rollout switches the flag on at its first stage, takes each step once and ends at 100%", () => {
  expect(plan(base, [start()]).effects).toMatchObject([
    { flag: "payments", to: "everyone" },
    { flag, share: { from: 0, to: 0.05 } },
  ]);
  const halfway = after(start(), advance(50));
  expect([percents(halfway), stateOf(halfway, flag).study.stage]).toEqual([["50"], 1]);
  for (const percent of [50, undefined])
    expect(() => plan(halfway, [advance(percent)])).toThrow("its next stage is 100%");
  const done = plan(halfway, [advance(100)]).next;
  expect([percents(done), stateOf(done, flag).study]).toEqual([["100"], undefined]);
  const short = after(start({ stages: stagesOf(5) }), advance());
  expect([percents(short), stateOf(short, flag).study]).toEqual([["5"], undefined]);
});

test("its rule takes the place and the variants of a rule for the same audience, and otherwise goes last", () => {
  const before = rules(share("30", { variants }), staff);
  expect(stateOf(after(before, start()), flag).rules).toMatchObject([{ ...share("5"), variants }, staff]);
  expect(percents(after(before, start({ segments: [1] })))).toEqual(["30", undefined, "5"]);
});

test.each([
  ["'random'", [], [start({ stickiness: "random" })]],
  ["rising whole numbers", [], [start({ stages: stagesOf(10, 10) })]],
  ["a stage below 100%", [], [start({ stages: stagesOf(100) })]],
  ["needs a cap", [], [start({ metrics: [{ metric: "wait", kind: "mean" }] })]],
  ["to divide by", [], [start({ metrics: [{ metric: "wait", kind: "ratio" }] })]],
  ["Unknown segment", [], [start({ segments: [2] })]],
  ["already under a rollout", [start()], [start()]],
  ["already under an experiment", [split, experiment], [start()]],
  ["an entitlement", [{ op: "edit", flag, definition: { kind: "entitlement" } }], [start()]],
  ["follows Unleash", [{ op: "put", flag, state: { source: "remote" } }], [start()]],
  ["has the flag already", [on], [start({ segments: [1] })]],
  ["only once", [start()], [end, start({ groupId: "again" })]],
  ["The same batch undoes", [], [start(), rules()]],
  ["The same batch undoes", [], [start(), { ...on, enabled: false }]],
  ["its rule was changed", [start(), rules(share("70"))], [advance(50)]],
  ["used by 'checkout'", [start({ segments: [1] }), rules(staff)], [{ ...beta(), definition: null }]],
  ["two or more variants", [], [experiment]],
  ["not among its variants (old, new)", [split], [{ ...experiment, control: "older" }]],
])("refused: %s", (message, before, operations) => {
  const snapshot = after(...before);
  expect(() => plan(snapshot, operations)).toThrow(message);
});

test("the review of a start holds the whole plan, and the digest covers it", () => {
  const stages = [{ percent: 5, minSeconds: 5400, minUnits: 2000 }, ...stagesOf(75, 100)];
  const metrics = [
    { metric: "errors", tolerance: 0.005 },
    { metric: "basket", kind: "mean", cap: 500, worse: "lower" },
  ];
  const planned = plan(base, [start({ stages, metrics, segments: [1] })]);
  expect(
    describeChange(planned.changes[0], { tense: "planned", segments: base.segments }).split("; "),
  ).toEqual([
    "Start a rollout of checkout at 5% in development: goes to 5% for at least 90 minutes and 2,000 units in each arm, then 75% for at least 1 hour, then 100%",
    "ends at 100% of users in the segment Beta, with no further review",
    "rolls back by itself on a rise of more than 0.5 percentage points in errors",
    "rolls back by itself on a fall in the mean of basket (capped at 500 a unit)",
    "compares nothing above 50%, where only an alarm rolls it back.",
  ]);
  expect(digestOf(plan(base, [start({ stages, segments: [1] })]))).not.toBe(digestOf(planned));
});

test("stages that wait alike are told together", () => {
  const stages = [...stagesOf(1, 5, 10), { percent: 25, minSeconds: 60 }, ...stagesOf(50, 100)];
  expect(describeChange(plan(base, [start({ stages })]).changes[0], { tense: "planned" })).toContain(
    "goes to 1%, 5% and 10%, each for at least 1 hour, then 25% for at least 1 minute, then 50% for at least 1 hour, then 100%",
  );
});

test("warnings name what weakens a rollout, and an edit that pauses it", () => {
  expect(preview(base, start()).warnings).toEqual([]);
  const weak = after(rules(staff, share("1"), staff), { ...rules(share("50")), flag: "payments" });
  expect(preview(weak, start({ stages: stagesOf(60), metrics: [{ metric: "errors" }] })).warnings).toEqual(
    ["comes before", "can hide harm", "requires 'payments'", "never compared"].map((text) =>
      expect.stringContaining(text),
    ),
  );
  expect(preview(after(start()), advance(50)).warnings).toEqual([]);
  expect(preview(after(start()), { op: "set", flag: "payments", enabled: false }).warnings).toEqual([
    "This pauses the rollout of 'checkout' in development.",
  ]);
});

test("a rollout's start, step and cancellation need approval, and an experiment does not", () => {
  const protect = { op: "define-environment", name: "development", definition: { protected: true } };
  const waits = (before, operation) => preview(after(protect, ...before), operation).needsApproval.length > 0;
  expect([waits([], start()), waits([start()], advance(50)), waits([start()], end)]).toEqual([
    true,
    true,
    true,
  ]);
  expect([waits([split], experiment), waits([split, experiment], end)]).toEqual([false, false]);
});

test("a revert ends what a revision started, and never starts or rewinds", () => {
  const undo = (snapshot, operation) => {
    const { changes, next } = plan(snapshot, [operation]);
    const { operations, conflicts } = planRevert(next, changes, []);
    expect(conflicts).toEqual([]);
    return plan(next, operations).next;
  };
  expect(stateOf(undo(base, start()), flag)).toMatchObject({ enabled: false, rules: [], study: undefined });
  expect(stateOf(undo(after(start()), advance(50)), flag).study.stage).toBe(1);
  const unfinished = undo(after(start(), advance(50)), advance(100));
  expect([percents(unfinished), stateOf(unfinished, flag).study]).toEqual([["50"], undefined]);
  expect(stateOf(undo(after(start()), { op: "delete", flag }), flag).study).toBeUndefined();
  expect(
    planRevert(after(start(), advance(50)), plan(base, [start()]).changes, []).conflicts[0].reason,
  ).toContain("Roll it back");
});

test.each([
  { op: "edit", flag, definition: { archived: true } },
  { op: "edit", flag, definition: { kind: "entitlement" } },
  { op: "put", flag, state: { source: "remote" } },
])("a flag that can no longer have a rollout loses it in the same plan: %j", (operation) => {
  expect(stateOf(after(start(), operation), flag).study).toBeUndefined();
});

test("a promotion takes the rules without the rollout, and says so", () => {
  const from = after({ op: "define-environment", name: "live", definition: {} }, start());
  const to = inEnvironment(from, "live");
  const chosen = compareEnvironments(from, to);
  const planned = plan(to, promotionOperations(to, chosen));
  expect([percents(planned.next), stateOf(planned.next, flag).study]).toEqual([["5"], undefined]);
  expect(promotionWarnings(from, chosen, planned)).toEqual([
    { flag, message: expect.stringContaining("without its rollout") },
  ]);
});
