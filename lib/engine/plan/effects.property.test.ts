import fc from "fast-check";
import { expect, test } from "vitest";
import {
  CONTEXTS,
  catalogues,
  ENVIRONMENTS,
  everyOperation,
  KEYS,
  percentageRules,
  planWhatApplies,
  SEEDED,
  typedCatalogues,
  valueOperations,
} from "../../../test/random-graphs";
import { evaluatorOf } from "../evaluate/evaluator";
import { canonicalJson, sameValue } from "../model/canonical-json";
import { ancestorsOf } from "../model/graph";
import { inEnvironment } from "../model/snapshot";
import { defineFlags } from "../registry/registry";
import { registrySnapshot } from "../registry/registry-snapshot";
import { plan } from "./plan";

/** For each flag, its answer in each context: false, true, or the variant. */
function answersIn(snapshot, environment, contexts) {
  const answers = new Map();
  if (!snapshot.values.has(environment)) return answers;
  const evaluator = evaluatorOf(inEnvironment(snapshot, environment));
  for (const key of snapshot.flags.keys()) answers.set(key, []);
  for (const context of contexts)
    evaluator.forEach(context, (key, { enabled }, variant) =>
      answers.get(key).push(enabled && (variant ? `${variant.name}/${variant.payload?.value}` : true)),
    );
  return answers;
}

/** All that the design lets a flag's answers depend on. */
function groundsOf(snapshot, environment, key) {
  const values = snapshot.values.get(environment);
  return canonicalJson(
    [key, ...ancestorsOf(snapshot.flags, key)].map((each) => {
      const { kind, requires, archived, environment: limit, type, fallback } = snapshot.flags.get(each) ?? {};
      const { enabled, rules = [], variants, value } = values?.states.get(each) ?? {};
      const segments = rules
        .flatMap((rule) => rule.segments ?? [])
        .map((id) => snapshot.segments.get(String(id)).constraints);
      return [
        kind,
        requires,
        archived,
        limit,
        enabled,
        rules,
        variants,
        segments,
        each === key && { type, fallback, value },
        [...(values?.overrides.get(each) ?? [])].sort(),
      ];
    }),
  );
}

const batches = fc.array(everyOperation, { minLength: 1, maxLength: 4 });

test("every changed answer is an effect with a true direction, and what cannot change is none", () => {
  const seen = { off: 0, on: 0, mixed: 0, value: 0, unwritten: 0 };
  fc.assert(
    fc.property(catalogues, batches, (base, operations) => {
      const { effects, next, changes } = planWhatApplies(base, operations);
      for (const environment of [...ENVIRONMENTS, "added"]) {
        const [before, after] = [base, next].map((snapshot) => answersIn(snapshot, environment, CONTEXTS));
        for (const key of [...KEYS, "added"]) {
          const pairs = CONTEXTS.map((_, index) =>
            [before, after].map((side) => side.get(key)?.[index] ?? false),
          );
          const loses = pairs.some(([was, is]) => was && !is);
          const gains = pairs.some(([was, is]) => !was && is);
          const value = pairs.some(([was, is]) => was && is && was !== is);
          const [effect, twice] = effects.filter(
            (each) => each.flag === key && each.environment === environment,
          );
          const where = `${key} in ${environment}`;
          expect(twice, where).toBeUndefined();
          if (!effect) {
            expect([loses, gains, value], where).toEqual([false, false, false]);
            continue;
          }
          seen[effect.direction]++;
          if (!changes.some((change) => change.flag === key)) seen.unwritten++;
          if (loses) expect(["off", "mixed"], where).toContain(effect.direction);
          if (gains) expect(["on", "mixed"], where).toContain(effect.direction);
          if (value) expect(effect.direction === "value" || effect.alsoValue, where).toBe(true);
          expect(groundsOf(next, environment, key), where).not.toBe(groundsOf(base, environment, key));
          expect(pairs.flat().some(Boolean), `${where} is on for someone`).toBe(true);

          const platform = pairs.filter((_, index) => CONTEXTS[index].workspace === undefined);
          for (const [side, reach] of [effect.from, effect.to].entries())
            if (reach !== "some")
              expect(
                platform.every((pair) => Boolean(pair[side]) === (reach === "everyone")),
                where,
              ).toBe(true);
          if (effect.only)
            expect(
              platform.every(([was, is]) => was === is),
              where,
            ).toBe(true);
        }
      }
    }),
    SEEDED,
  );
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(5);
});

test("every changed value is an effect, and the named moves are the only ones", () => {
  const seen = { move: 0, whileOff: 0, cascade: 0, unchanged: 0 };
  const contexts = CONTEXTS.filter((_, index) => index % 3 === 0);
  const resultsIn = (snapshot, environment, key) => {
    const evaluator = evaluatorOf(inEnvironment(snapshot, environment));
    return contexts.map((context) => evaluator.result(key, context));
  };
  const typedBatches = fc.array(fc.oneof(everyOperation, valueOperations), { minLength: 1, maxLength: 4 });
  fc.assert(
    fc.property(typedCatalogues, typedBatches, (base, operations) => {
      const { effects, next, changes } = planWhatApplies(base, operations);
      for (const environment of ENVIRONMENTS.filter((name) => next.values.has(name)))
        for (const key of KEYS) {
          const where = `${key} in ${environment}`;
          const [before, after] = [base, next].map((snapshot) => resultsIn(snapshot, environment, key));
          const moves = before
            .map((was, index) => [was, after[index]])
            .filter(([was, is]) => !sameValue(was.value, is.value));
          const effect = effects.find((each) => each.flag === key && each.environment === environment);
          if (!effect) {
            expect(moves, where).toEqual([]);
            if (
              changes.some(
                (change) =>
                  change.type === "value" && change.flag === key && change.environment === environment,
              )
            )
              seen.unchanged++;
            continue;
          }
          expect(groundsOf(next, environment, key), where).not.toBe(groundsOf(base, environment, key));
          expect(effect.fallback, where).toEqual(next.flags.get(key)?.fallback);
          if (moves.some(([was, is]) => was.enabled === is.enabled))
            expect(effect.direction === "value" || effect.alsoValue, where).toBe(true);
          if (moves.some(([was, is]) => !was.enabled && !is.enabled)) seen.whileOff++;
          if (!(effect.value || effect.values) || moves.length === 0) continue;
          const distinct = new Set(
            moves.map(([was, is]) => canonicalJson({ from: was.value, to: is.value })),
          );
          const named = (effect.values ?? [effect.value]).map(canonicalJson);
          expect(named, where).toEqual(expect.arrayContaining([...distinct]));
          seen[effect.via ? "cascade" : "move"]++;
        }
    }),
    SEEDED,
  );
  for (const [kind, count] of Object.entries(seen)) expect(count, kind).toBeGreaterThan(5);
});

test("shares agree with counted users", () => {
  const users = Array.from({ length: 5_000 }, (_, index) => ({
    userId: `user-${index}`,
    sessionId: `session-${index}`,
  }));
  const flags = { a: {}, b: { requires: ["a"] }, c: { requires: ["a"] }, d: { requires: ["b", "c"] } };
  const start = registrySnapshot(defineFlags({ flags }), { a: true, b: true, c: true, d: true });
  const rulesFor = (flag) => percentageRules.map((rules) => ({ op: "rules", flag, rules }));
  let checked = 0;
  fc.assert(
    fc.property(
      fc.tuple(...Object.keys(flags).map(rulesFor)),
      fc.oneof(rulesFor("a"), rulesFor("b")),
      (setUp, operation) => {
        const base = plan(start, setUp).next;
        const { effects, next } = plan(base, [operation]);
        const [before, after] = [base, next].map((snapshot) => answersIn(snapshot, "development", users));
        const counted = (side, flag) => side.get(flag).filter(Boolean).length / users.length;
        for (const { flag, share, from, to } of effects) {
          if (from !== "some" && to !== "some") continue;
          expect(Math.abs(share.from - counted(before, flag))).toBeLessThan(0.025);
          expect(Math.abs(share.to - counted(after, flag))).toBeLessThan(0.025);
          checked++;
        }
      },
    ),
    { ...SEEDED, numRuns: 60 },
  );
  expect(checked).toBeGreaterThan(60);
});
