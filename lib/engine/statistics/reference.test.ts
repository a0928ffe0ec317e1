import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { intervalOf } from "./confidence-sequence";
import { estimateOf } from "./estimate";
import { evidenceOfImbalance, evidenceOfMore, halves } from "./evidence";

// Others' figures, which stay outside the project.
const FOLDER = join(import.meta.dirname, "../../../../shared/statistics");
const read = (name) => readFileSync(join(FOLDER, name), "utf8");

function totalsOf([kind, units, ...sums]) {
  if (kind === "prop") return { kind: "share", units, affected: sums[0] };
  const names = kind === "mean" ? ["sum", "sumSquares"] : ["sumY", "sumYY", "sumX", "sumXX", "sumXY"];
  return { kind, units, ...Object.fromEntries(names.map((name, index) => [name, sums[index]])) };
}

describe.skipIf(!existsSync(FOLDER))("against published figures", () => {
  test("intervals agree with gbstats to 1e-9", () => {
    const { cases } = JSON.parse(read("reference.json"));
    expect(cases).toHaveLength(10);
    for (const { name, control, treatment, test: sides, estimate, se, lower, upper, ...terms } of cases) {
      const arms = [control, treatment].map((arm) => estimateOf(totalsOf(arm)));
      const interval = intervalOf(...arms, { ...terms, sides: sides === "one-sided" ? 1 : 2 });
      for (const [field, expected] of Object.entries({
        difference: estimate,
        standardError: se,
        lower,
        upper,
      }))
        expect(Math.abs(interval[field] - expected), `${name}: ${field}`).toBeLessThan(1e-9);
    }
  });

  test("as many of the ASOS experiments leave out 0 at some look", () => {
    const found = { 1: [1, 2, 3, 4].map(() => new Set()), 2: [1, 2, 3, 4].map(() => new Set()) };
    for (const line of read("asos.csv").trim().split("\n").slice(1)) {
      const [experiment, variant, metric, , ...figures] = line.split(",");
      const [unitsC, unitsT, meanC, meanT, varianceC, varianceT] = figures.map(Number.parseFloat);
      const control = { units: unitsC, mean: meanC, variance: varianceC };
      const treatment = { units: unitsT, mean: meanT, variance: varianceT };
      for (const sides of [1, 2]) {
        const interval = intervalOf(control, treatment, { alpha: 0.05, sides });
        if (interval?.upper < 0 || (sides === 2 && interval?.lower > 0))
          found[sides][metric - 1].add(`${experiment}/${variant}`);
      }
    }
    expect(found[2].map(({ size }) => size)).toEqual([16, 29, 13, 13]);
    expect(found[1].map(({ size }) => size)).toEqual([6, 16, 6, 6]);
  });
});

test.each([
  [6, 0, 18.142857],
  [20, 5, 48.520452],
  [60, 40, 1.784059],
  [0, 0, 1],
])("the exact test of %i against %i gives %f", (more, fewer, expected) => {
  expect(evidenceOfMore(more, fewer)).toBeCloseTo(expected, 6);
});

test("both mixtures stay in range at a million units", () => {
  expect(evidenceOfMore(500_000, 500_000)).toBeLessThan(1);
  expect(evidenceOfMore(0, 1_000_000)).toBeLessThan(1);
  expect(evidenceOfMore(1_000_000, 0)).toBe(Number.POSITIVE_INFINITY);
  expect(evidenceOfImbalance(halves(2, 0))).toBeCloseTo((4 * 50 * 51) / (100 * 101), 12);
  expect(evidenceOfImbalance(halves(500_500, 499_500))).toBeLessThan(1);
  expect(evidenceOfImbalance(halves(505_000, 495_000))).toBeGreaterThan(1_000);
});

test("a constant has no interval, whatever rounding leaves of its variance", () => {
  const constant = (value) =>
    estimateOf({ kind: "mean", units: 1_001, sum: 1_001 * value, sumSquares: 1_001 * value * value });
  for (const value of [0, 0.1, 0.7, 1234.567])
    expect(
      intervalOf(constant(value), { units: 1_000, mean: 5, variance: 1 }, { alpha: 0.05, sides: 2 }),
    ).toBeUndefined();
});
