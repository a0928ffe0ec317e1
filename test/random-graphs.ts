import fc from "fast-check";
import { isFlagyardError } from "@/lib/engine/model/errors";
import { plan } from "@/lib/engine/plan/plan";
import { defineFlags } from "@/lib/engine/registry/registry";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";

export const SEEDED = { seed: 20261218, numRuns: 300 };

const SIZE = 9;
export const KEYS = ["constructor", "__proto__", "status", "日本語", "e", "f", "g", "h", "i"];
export const WORKSPACES = ["acme", "globex"];

const key = fc.constantFrom(...KEYS);

/** A flag requires only earlier ones, so there is no cycle; `cascadesOff` may point anywhere. */
export const registries = fc
  .record({
    flags: fc.tuple(
      ...KEYS.map((_, index) =>
        fc.record({
          default: fc.boolean(),
          requires: fc.subarray(KEYS.slice(0, index), { maxLength: Math.min(index, 2) }),
          cascadesOff: fc.subarray(KEYS, { maxLength: 1 }),
        }),
      ),
    ),
    members: fc.shuffledSubarray(KEYS, { maxLength: SIZE / 3 }),
  })
  .map(({ flags, members }) =>
    defineFlags({
      flags: Object.fromEntries(flags.map((flag, index) => [KEYS[index], flag])),
      packs: { bundle: { flags: members } },
    }),
  );

export const switchOperations = fc.oneof(
  { weight: 4, arbitrary: fc.record({ op: fc.constant("set"), flag: key, enabled: fc.boolean() }) },
  fc.record({ op: fc.constant("pack"), pack: fc.constant("bundle"), enabled: fc.boolean() }),
);

export const overrideOperations = fc.record({
  op: fc.constant("override"),
  flag: key,
  workspace: fc.constantFrom(...WORKSPACES),
  enabled: fc.constantFrom(true, false, null),
});

export const ENVIRONMENTS = ["development", "production"];
const COUNTRIES = ["DE", "FR", "US"];

/** Few enough kinds of caller that every combination of what the rules look at is among them. */
export const CONTEXTS = [undefined, ...WORKSPACES].flatMap((workspace) =>
  [undefined, ...COUNTRIES].flatMap((country) =>
    Array.from({ length: 40 }, (_, index) => ({
      workspace,
      country,
      userId: index % 13 === 12 ? undefined : `u${index}`,
      sessionId: `s${index}`,
      age: 10 + (index % 4) * 20,
    })),
  ),
);

const constraints = fc.array(
  fc.oneof(
    {
      weight: 3,
      arbitrary: fc.record({
        contextName: fc.constant("country"),
        operator: fc.constantFrom("IN", "NOT_IN"),
        values: fc.subarray(COUNTRIES),
        inverted: fc.boolean(),
      }),
    },
    fc.record({
      contextName: fc.constant("age"),
      operator: fc.constant("NUM_GT"),
      value: fc.constantFrom("18", "40"),
    }),
  ),
  { maxLength: 1 },
);
const variants = fc.constantFrom(
  [],
  [],
  [{ name: "a", weight: 100 }],
  [{ name: "a", weight: 100, payload: { type: "string", value: "x" } }],
  [
    { name: "a", weight: 50 },
    { name: "b", weight: 50 },
  ],
);
const rollout = (...percentages) =>
  fc.record({
    name: fc.constant("flexibleRollout"),
    parameters: fc.record({
      rollout: fc.constantFrom(...percentages),
      groupId: fc.constantFrom("shared", "other", "third"),
      stickiness: fc.constantFrom("default", "default", "userId", "sessionId"),
    }),
  });
export const percentageRules = fc.array(rollout("0", "10", "35", "50", "90", "100"), { maxLength: 2 });

const rules = fc.array(
  fc
    .tuple(
      fc.oneof(
        rollout("0", "70", "90", "100"),
        fc.constant({ name: "default" }),
        fc
          .subarray(
            Array.from({ length: 4 }, (_, part) =>
              Array.from({ length: 10 }, (_, index) => `u${part * 10 + index}`).join(),
            ),
          )
          .map((parts) => ({ name: "userWithId", parameters: { userIds: parts.join() } })),
      ),
      fc.record({
        constraints,
        variants,
        segments: fc.constantFrom([], [], [1], [2]),
        disabled: fc.constantFrom(false, false, false, true),
      }),
    )
    .map(([strategy, rest]) => ({ ...strategy, ...rest })),
  { maxLength: 2 },
);
const environment = fc.constantFrom(...ENVIRONMENTS);
const op = (name, fields) => fc.record({ op: fc.constant(name), ...fields });
const segment = (id) =>
  op("define-segment", {
    segment: fc.constant(id),
    definition: constraints.map((each) => ({ name: `Segment ${id}`, description: "", constraints: each })),
  });
const rulesOperations = op("rules", { flag: key, rules, variants, environment });
const definition = fc.oneof(
  fc.record({ requires: fc.subarray(KEYS, { maxLength: 2 }) }),
  fc.record({ kind: fc.constantFrom("release", "operational", "entitlement") }),
  fc.record({ environment: fc.constantFrom(null, ...ENVIRONMENTS) }),
  fc.record({ archived: fc.boolean() }),
  fc.record({ label: fc.constant("Label"), description: fc.constant("Words"), default: fc.boolean() }),
);

export const rolloutStarts = op("rollout", {
  flag: key,
  environment,
  stages: fc
    .constantFrom([10, 50, 100], [10, 50], [50, 100])
    .map((percents) => percents.map((percent) => ({ percent, minSeconds: 60 }))),
  groupId: fc.constantFrom("shared", "other"),
  constraints,
  segments: fc.constantFrom([], [], [1]),
});
const studyStarts = fc.oneof(
  { weight: 3, arbitrary: rolloutStarts },
  op("experiment", {
    flag: key,
    environment,
    control: fc.constant("a"),
    metrics: fc.constant([{ metric: "sales" }]),
  }),
);

export const everyOperation = fc.oneof(
  fc.oneof(
    studyStarts,
    op("advance", { flag: key, environment, percent: fc.constantFrom(50, 50, 100) }),
    op("end-study", { flag: key, environment }),
  ),
  switchOperations,
  overrideOperations,
  { weight: 5, arbitrary: rulesOperations },
  { weight: 2, arbitrary: op("edit", { flag: key, definition }) },
  segment(1),
  op("put", {
    flag: key,
    environment,
    state: fc.record({ enabled: fc.boolean(), rules, variants }, { requiredKeys: [] }),
  }),
  op("pack", {
    pack: fc.constant("bundle"),
    enabled: fc.boolean(),
    workspace: fc.constantFrom(...WORKSPACES),
  }),
  fc.oneof(
    op("create", {
      flag: fc.constant("added"),
      definition: fc.record({ default: fc.boolean(), requires: fc.subarray(KEYS, { maxLength: 1 }) }),
    }),
    op("delete", { flag: key }),
    op("define-workspace", { workspace: fc.constantFrom(...WORKSPACES), definition: fc.constant(null) }),
    fc.constantFrom(
      { op: "define-environment", name: "added", definition: {} },
      { op: "define-environment", name: "production", definition: null },
      { op: "define-category", category: "general", definition: null, moveTo: "other" },
      { op: "define-pack", pack: "bundle", definition: null },
      { op: "confirm", envVar: "KEY", confirmed: true },
    ),
  ),
);

// The payload "x" above fits both types, so most of these apply.
const value = fc.constantFrom("", "x", "y", "10", null, 0, { deep: [1] });
const typing = op("edit", {
  flag: key,
  definition: fc.record({ type: fc.constantFrom("json", "json", "string"), fallback: value }),
});
const setValue = op("value", { flag: key, environment, value: fc.option(value, { nil: undefined }) });

export const valueOperations = fc.oneof(
  { weight: 3, arbitrary: setValue },
  typing,
  op("edit", {
    flag: key,
    definition: fc.oneof(fc.record({ fallback: value }), fc.constant({ type: null })),
  }),
);

/** Leaves out the operations that are refused, such as one that would close a cycle. */
export function planWhatApplies(base, operations) {
  const accepted = [];
  for (const operation of operations) {
    try {
      plan(base, [...accepted, operation]);
      accepted.push(operation);
    } catch (error) {
      if (!isFlagyardError(error)) throw error;
    }
  }
  return plan(base, accepted);
}

/** Snapshots with two environments, rules, segments, overrides, entitlements and studies. Most switches are on. */
export const catalogues = fc
  .tuple(
    registries,
    segment(1),
    segment(2),
    fc.array(
      fc.oneof(
        { weight: 3, arbitrary: rulesOperations },
        { weight: 3, arbitrary: overrideOperations },
        op("edit", { flag: key, definition }),
        op("put", { flag: key, environment, state: fc.constant({ enabled: false }) }),
      ),
      { maxLength: 12, size: "max" },
    ),
    fc.array(studyStarts, { maxLength: 4 }),
  )
  .map(([registry, first, second, operations, studies]) => {
    const start = plan(registrySnapshot(registry), [
      { op: "define-environment", name: "production", definition: {} },
      ...WORKSPACES.map((workspace) => ({ op: "define-workspace", workspace, definition: {} })),
      ...ENVIRONMENTS.flatMap((name) =>
        KEYS.map((flag) => ({ op: "set", flag, enabled: true, environment: name })),
      ),
      first,
      second,
    ]).next;
    return planWhatApplies(start, [...operations, ...studies]).next;
  });

/** As `catalogues`, where most flags hold a value. */
export const typedCatalogues = fc
  .tuple(
    catalogues,
    fc.array(typing, { minLength: 10, maxLength: 10 }),
    fc.array(setValue, { minLength: 8, maxLength: 8 }),
  )
  .map(([base, types, values]) => planWhatApplies(base, [...types, ...values]).next);
