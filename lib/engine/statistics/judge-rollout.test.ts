import { expect, test } from "vitest";
import { armOf } from "../targeting/arms";
import { judgeRollout } from "./judge-rollout";

/** Each arm is [units, affected]. */
function verdict(
  [control, treatment],
  { percent = 5, seconds = 60, minUnits = 0, metrics = 1, ...metric } = {},
) {
  const share = ([units, affected]) => ({ kind: "share", units, affected });
  const { action, reason, findings } = judgeRollout({
    stage: { percent, minSeconds: 60, minUnits },
    secondsInStage: seconds,
    units: { control: control[0], treatment: treatment[0] },
    readings: Array(metrics).fill({
      metric: "errors",
      worse: "higher",
      control: share(control),
      treatment: share(treatment),
      ...metric,
    }),
  });
  return [action, reason, findings[0]?.harm].filter(Boolean).join(" ");
}

// biome-ignore format: a case is one line
test.each([
  ["no harm, in time", [[1000, 10], [1000, 11]], {}, "advance"],
  ["too soon", [[1000, 10], [1000, 11]], { seconds: 59 }, "wait"],
  ["too few units", [[1000, 10], [990, 11]], { minUnits: 1000 }, "wait"],
  ["harm, before the stage's time", [[2000, 20], [2000, 70]], { seconds: 1 }, "roll-back normal"],
  ["harm within the tolerance", [[2000, 20], [2000, 70]], { tolerance: 0.03 }, "advance"],
  ["harm against a control without errors", [[30, 0], [30, 8]], {}, "roll-back exact"],
  ["the same, with α split over four metrics", [[30, 0], [30, 8]], { metrics: 4 }, "advance"],
  ["an improvement", [[2000, 70], [2000, 20]], {}, "advance"],
  ["fewer purchases", [[2000, 70], [2000, 20]], { worse: "lower" }, "roll-back normal"],
  ["nobody exposed", [[0, 0], [0, 0]], {}, "hold no-data"],
  ["no errors at all", [[500, 0], [500, 0]], {}, "advance"],
  ["no purchases at all", [[500, 0], [500, 0]], { worse: "lower" }, "hold no-data"],
  ["unequal arms, where more errors prove nothing", [[1000, 100], [2000, 210]], {}, "hold unequal-arms"],
  ["above 50%, where the arms no longer grow", [[10, 0], [10, 0]], { percent: 75, minUnits: 1000 }, "advance"],
  ["a timed ramp", [[0, 0], [0, 0]], { metrics: 0 }, "advance"],
])("%s", (_name, arms, terms, expected) => {
  expect(verdict(arms, terms)).toBe(expected);
});

test("the arms are of equal size, and nobody changes arm", () => {
  const buckets = Array.from({ length: 100 }, (_, index) => index + 1);
  for (let percent = 1; percent <= 50; percent++) {
    for (const arm of ["control", "treatment"])
      expect(buckets.filter((bucket) => armOf(bucket, percent) === arm)).toHaveLength(percent);
    for (const bucket of buckets) expect([undefined, armOf(bucket, 50)]).toContain(armOf(bucket, percent));
  }
  expect(armOf(1, 51)).toBeUndefined();
});
