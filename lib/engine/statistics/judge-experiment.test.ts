import { expect, test } from "vitest";
import { describeExperiment } from "../words/describe-experiment";
import { evidenceOfImbalance } from "./evidence";
import { judgeExperiment } from "./judge-experiment";

const NAMES = ["a", "b", "c", "d", "e"];
const plan = { control: "a", metrics: [{ metric: "paid", worse: "lower" }] };

/** Each arm is [units, affected]. */
function judge(arms, splits = [arms.map(() => 1)]) {
  return judgeExperiment(
    plan,
    splits.map((weights) => ({ variants: weights.map((weight, index) => ({ name: NAMES[index], weight })) })),
    {
      arms: arms.map(([units, affected], index) => ({
        arm: NAMES[index],
        units,
        metrics: [{ kind: "share", units, affected }],
      })),
    },
  );
}

// biome-ignore format: a case is one line
test.each([
  [[[2000, 200], [2000, 268]], undefined, "b wins: paid is 13.4% against 10% for a."],
  [[[2000, 200], [2000, 268], [2000, 200], [2000, 200], [2000, 200]], undefined, "No winner yet: after 10,000 units, no variant clearly differs"],
  [[[2000, 300], [2000, 200]], undefined, "a, the control, wins"],
  [[[2000, 300], [2000, 200], [2000, 300]], undefined, "No winner yet: b does worse than a"],
  [[[2000, 200], [2000, 400], [2000, 410]], undefined, "No winner yet: b and c each beat a"],
  [[[2000, 200], [2000, 400], [2000, 600]], undefined, "c wins"],
  [[[90, 1], [90, 89]], undefined, "No winner yet: after 180 units"],
  [[[9000, 900], [1000, 300]], undefined, "No winner yet: the variants' sizes"],
  [[[9000, 900], [1000, 300]], [[1, 1], [9, 1]], "b wins"],
  [[[7000, 700], [3000, 900]], [[1, 1], [9, 1]], "No winner yet: the variants' sizes"],
])("%j split as %j: %s", (arms, splits, sentence) => {
  expect(describeExperiment(plan, judge(arms, splits), true)).toContain(sentence);
});

test("the evidence of imbalance averages 1 when the weights hold", () => {
  const weights = [0.001, 0.299, 0.7];
  let mean = 0;
  for (const [first, one] of weights.entries())
    for (const [second, other] of weights.entries()) {
      const arms = weights.map((weight, arm) => ({
        weight,
        units: Number(arm === first) + Number(arm === second),
      }));
      mean += one * other * evidenceOfImbalance(arms);
    }
  expect(mean).toBeCloseTo(1, 9);
});

/** The share of 300 seeded experiments of 20,000 units that name a winner, or warn, at any of 100 looks. */
function simulate(weights, rates) {
  let state = 20261219;
  const random = () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
  const slots = weights.flatMap((weight, arm) => Array(weight).fill(arm));
  const found = { winners: 0, warnings: 0 };
  for (let run = 0; run < 300; run++) {
    const arms = weights.map(() => [0, 0]);
    let [won, warned] = [false, false];
    for (let unit = 1; unit <= 20_000; unit++) {
      const arm = slots[Math.floor(random() * slots.length)];
      arms[arm][0]++;
      if (random() < rates[arm]) arms[arm][1]++;
      if (unit % 200 > 0) continue;
      const { winner, unequal } = judge(arms, [weights]);
      [won, warned] = [won || winner !== null, warned || unequal];
    }
    found.winners += Number(won) / 300;
    found.warnings += Number(warned) / 300;
  }
  return found;
}

test.each([[[1, 1]], [[1, 1, 1, 1, 1]], [[9, 1]]])(
  "variants that do not differ, split %j, have a winner at most 5 times in 100",
  (weights) => {
    const { winners, warnings } = simulate(weights, Array(5).fill(0.1));
    expect(winners).toBeLessThanOrEqual(0.05);
    expect(warnings).toBeLessThanOrEqual(0.01);
  },
);

test("a rise from 10% to 12% is found", () => {
  const { winners } = simulate([1, 1], [0.1, 0.12]);
  expect(winners).toBeGreaterThan(0.9);
});
