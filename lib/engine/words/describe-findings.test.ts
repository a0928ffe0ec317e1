import { expect, test } from "vitest";
import { describeHarm, describeNoHarm } from "./describe-findings";

// biome-ignore format: a case is one line
test.each([
  [{ metric: "checkout errors" }, 0.0112, 0.0341, "checkout errors rose from 1.1% to 3.4% of workspaces"],
  [{ metric: "sales", worse: "lower" }, 0.5012, 0.4987, "sales fell from 50.12% to 49.87% of workspaces"],
  [{ metric: "wait", kind: "mean" }, 120.4, 1812, "wait rose from 120 to 1,810 per workspace"],
  [{ metric: "errors", kind: "ratio", per: "calls" }, 0.01, 0.025, "errors per calls rose from 0.01 to 0.025"],
])("harm: %o", (metric, control, treatment, words) => {
  expect(describeHarm({ stickiness: "workspace" }, { worse: "higher", ...metric }, { control, treatment })).toBe(words);
});

test.each([
  ["higher", -0.03, 0.012, "A rise in m of up to 1.2 percentage points is not ruled out."],
  ["lower", -0.03, 0.012, "A fall in m of up to 3 percentage points is not ruled out."],
  ["higher", -0.03, -0.01, "A rise in m is ruled out."],
  ["higher", null, null, "There is too little data on m to rule harm out."],
])("no harm found gives the bound on the worse side: %s, %s to %s", (worse, lower, upper, words) => {
  const plan = { stickiness: "userId", metrics: [{ metric: "m", worse }] };
  const reading = { units: { control: 600, treatment: 610 }, findings: [{ metric: "m", lower, upper }] };
  expect(describeNoHarm(plan, reading)).toBe(`no harm found among 1,210 users. ${words}`);
});
