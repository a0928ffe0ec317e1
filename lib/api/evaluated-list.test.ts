import fc from "fast-check";
import { defineFlags, plan, registrySnapshot } from "flagyard-sdk";
import { expect, test } from "vitest";
import { Evaluator } from "@/lib/engine/evaluate/evaluator";
import { evaluateFlags } from "@/lib/service/sdk/evaluate-flags";
import {
  CONTEXTS,
  everyOperation,
  KEYS,
  planWhatApplies,
  SEEDED,
  typedCatalogues,
  valueOperations,
} from "@/test/random-graphs";
import { evaluatedList } from "./evaluated-list";
import { ofrepEntry } from "./ofrep/evaluation";
import { sdkFlags } from "./sdk-flags";

const ofrep = evaluatedList(({ flags }) => flags.keys(), ofrepEntry);

/** Compares both lists with the plain evaluator's. In `tags`, an ETag and its flags must always go together. */
async function check(snapshot, context, tags, seen = new Set()) {
  const caller = { actor: { type: "system" }, service: { cache: { get: () => snapshot } } };
  const ours = await sdkFlags(caller, { context });
  const body = JSON.parse(String(ours.body()));
  expect(body).toEqual(JSON.parse(JSON.stringify(await evaluateFlags(caller, { context }))));
  for (const field of body.flags.flatMap(Object.keys)) seen.add(field);

  const list = await ofrep(snapshot, context);
  const text = String(list.between("", ""));
  const plain = new Evaluator(snapshot, true).all(context);
  expect(text).toBe(
    JSON.stringify(plain.flatMap((each) => ofrepEntry(snapshot, each.flag, each, each.variant) ?? [])),
  );

  for (const [etag, flags] of [
    [ours.etag, `ours ${JSON.stringify(body.flags)}`],
    [list.etag, text],
  ]) {
    expect([tags.get(etag) ?? flags, tags.get(flags) ?? etag]).toEqual([flags, etag]);
    tags.set(etag, flags).set(flags, etag);
  }
}

const flag = fc.constantFrom(...KEYS);
const operation = fc.oneof(
  { weight: 3, arbitrary: everyOperation },
  valueOperations,
  fc.record({ op: fc.constant("edit"), flag, definition: fc.record({ serverOnly: fc.boolean() }) }),
  fc.record({
    op: fc.constant("rollout"),
    flag,
    stages: fc.constant([50, 100].map((percent) => ({ percent, minSeconds: 60 }))),
    metrics: fc.constant([{ metric: "error" }]),
  }),
);
const oddIds = fc.oneof(
  fc.string({ unit: "binary" }),
  fc.constantFrom(0, 7, ["a", 1], {}, '"\\', "x".repeat(300)),
);
const contexts = fc
  .tuple(fc.constantFrom(...CONTEXTS), fc.option(oddIds, { freq: 2 }))
  .map(([context, userId]) => ({ ...context, userId: userId ?? context.userId }));

test("through any saves, a list is the plain evaluator's, and its ETag changes just when it does", async () => {
  const seen = new Set();
  await fc.assert(
    fc.asyncProperty(
      typedCatalogues,
      fc.array(operation, { minLength: 6 }),
      fc.array(contexts, { minLength: 4, maxLength: 4 }),
      async (start, operations, callers) => {
        const tags = new Map();
        let snapshot = start;
        for (const each of operations) {
          for (const context of callers) await check(snapshot, context, tags, seen);
          snapshot = planWhatApplies(snapshot, [each]).next;
        }
      },
    ),
    { ...SEEDED, numRuns: 40 },
  );
  expect([...seen]).toEqual(
    expect.arrayContaining(["variant", "value", "overridden", "forOthers", "exposures"]),
  );
}, 30_000);

test("long and short runs of constant flags keep their places", async () => {
  const keys = Array.from({ length: 400 }, (_, index) => `f${index}`);
  const flags = Object.fromEntries(keys.map((key, index) => [key, { default: index % 3 > 0 }]));
  const rules = [{ name: "flexibleRollout", parameters: { rollout: "50" } }];
  const ruled = keys.filter((_, index) => index === 50 || (index > 100 && index < 350));
  const { next } = plan(
    registrySnapshot(defineFlags({ flags })),
    ruled.map((key) => ({ op: "rules", flag: key, rules })),
  );
  const tags = new Map();
  await Promise.all(CONTEXTS.slice(0, 10).map((context) => check(next, context, tags)));
});
