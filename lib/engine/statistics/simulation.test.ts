import { expect, test } from "vitest";
import { armOf } from "../targeting/arms";
import { rolloutHash } from "../targeting/murmur";
import { judgeRollout } from "./judge-rollout";

const RUNS = 300;
const STAGES = [1, 5, 10, 25, 50];

/** A Lehmer generator. */
function seeded(seed) {
  let state = seed;
  return () => {
    state = (state * 48_271) % 2_147_483_647;
    return state / 2_147_483_647;
  };
}

/**
 * One release, looked at once a second. `errorsOf` gives how many errors a new user meets, and `delayOf` after how many
 * looks they are reported, or Infinity for never. Gives the treatment's size at the rollback, if there is one.
 */
function release(run, random, scenario) {
  const {
    stages = STAGES,
    looksPerStage = 20,
    usersPerLook = 150,
    kind = "share",
    errorsOf,
    delayOf = () => 0,
    seen = () => true,
  } = scenario;
  const hash = rolloutHash(`release-${run}`);
  const blank = () => ({ kind, units: 0, affected: 0, sum: 0, sumSquares: 0 });
  const totals = { control: blank(), treatment: blank() };
  const reports = [];
  let [stage, secondsInStage, user] = [0, 0, 0];
  for (let look = 0; stage < stages.length && look < 2 * stages.length * looksPerStage; look++) {
    for (let arrival = 0; arrival < usersPerLook; arrival++) {
      const arm = armOf(hash.bucket(String(user++), 100), stages[stage]);
      if (!arm || !seen(arm, random)) continue;
      totals[arm].units++;
      const errors = errorsOf({ arm, random, progress: look / (stages.length * looksPerStage) });
      const due = look + delayOf(random);
      if (errors > 0 && Number.isFinite(due)) reports[due] = [...(reports[due] ?? []), [totals[arm], errors]];
    }
    for (const [arm, errors] of reports[look] ?? []) {
      arm.affected++;
      arm.sum += errors;
      arm.sumSquares += errors ** 2;
    }
    const { action } = judgeRollout({
      stage: { percent: stages[stage], minSeconds: looksPerStage },
      secondsInStage: ++secondsInStage,
      units: { control: totals.control.units, treatment: totals.treatment.units },
      readings: [{ metric: "errors", worse: "higher", ...totals }],
    });
    if (action === "roll-back") return totals.treatment.units;
    if (action === "advance") [stage, secondsInStage] = [stage + 1, 0];
  }
  return undefined;
}

function rollbacks(scenario) {
  const random = seeded(20261219);
  const sizes = Array.from({ length: RUNS }, (_, run) => release(run, random, scenario)).filter(
    (size) => size !== undefined,
  );
  return { share: sizes.length / RUNS, median: sizes.sort((a, b) => a - b)[sizes.length >> 1] };
}

const atRate =
  (rate) =>
  ({ random }) =>
    Number(random() < rate);
const lateOrLost = (random) => (random() < 0.2 ? Number.POSITIVE_INFINITY : Math.floor(random() * 15));

test.each([
  ["500 looks", { stages: [50], looksPerStage: 500, usersPerLook: 12, errorsOf: atRate(0.05) }],
  [
    "a base rate that rises during the ramp",
    { errorsOf: ({ random, progress }) => Number(random() < 0.01 + 0.09 * progress) },
  ],
  [
    "errors that cluster by user",
    { kind: "mean", errorsOf: ({ random }) => (random() < 0.05 ? Math.ceil(random() ** 3 * 50) : 0) },
  ],
  ["a handful of units at 1%", { stages: [1], looksPerStage: 100, usersPerLook: 50, errorsOf: atRate(0.1) }],
  ["outcomes that come late or never", { errorsOf: atRate(0.05), delayOf: lateOrLost }],
  [
    "a third of the control's exposures lost",
    { errorsOf: atRate(0.05), seen: (arm, random) => arm === "treatment" || random() > 1 / 3 },
  ],
])("a harmless release is rolled back at most 5 times in 100, with %s", (_name, scenario) => {
  expect(rollbacks(scenario).share).toBeLessThanOrEqual(0.05);
});

test.each([
  ["5 in 100", 0.05, {}, 1_000],
  ["1 in 100", 0.01, { usersPerLook: 500 }, 5_000],
  ["5 in 100, reported late or never", 0.05, { delayOf: lateOrLost, usersPerLook: 300 }, 3_000],
])("errors that double from %s are caught", (_name, rate, scenario, byUnits) => {
  const errorsOf = ({ arm, random }) => Number(random() < (arm === "treatment" ? 2 * rate : rate));
  const { share, median } = rollbacks({ ...scenario, errorsOf });
  expect(share).toBeGreaterThan(0.9);
  expect(median).toBeLessThan(byUnits);
});
