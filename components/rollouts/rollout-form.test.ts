import { expect, test } from "vitest";
import { isValid, stageError, toOperation, toRolloutForm } from "./rollout-form";

test("trying again sends the same plan, whatever units the form shows it in", () => {
  const plan = {
    stages: [
      { percent: 2, minSeconds: 90, minUnits: 500 },
      { percent: 40, minSeconds: 172_800 },
      { percent: 100, minSeconds: 0 },
    ],
    metrics: [
      { metric: "errors", worse: "higher" as const, tolerance: 0.07, trustBrowsers: true },
      { metric: "spend", worse: "lower" as const, kind: "ratio" as const, per: "orders", tolerance: 2 },
    ],
    stickiness: "workspace",
    groupId: "second",
    constraints: [],
    segments: [3],
  };
  const form = toRolloutForm("checkout", plan);
  expect(form.stages[1]).toMatchObject({ time: "2", timeUnit: "days" });
  expect(form.metrics.map(({ tolerance }) => tolerance)).toEqual(["7", "2"]);
  expect(toOperation("checkout", form)).toEqual({ op: "rollout", flag: "checkout", ...plan });
});

test.each([
  ["percent", "1"],
  ["percent", "2.5"],
  ["time", ""],
  ["time", "-1"],
  ["time", "soon"],
])("a second stage with the %s %j is refused at that field", (field, text) => {
  const form = toRolloutForm("checkout");
  expect(isValid(form)).toBe(true);
  form.stages[1][field] = text;
  expect(stageError(form, 1)?.field).toBe(field);
  expect(isValid(form)).toBe(false);
});
