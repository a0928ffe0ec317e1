import fc from "fast-check";
import { expect, test } from "vitest";
import { catalogues, everyOperation, SEEDED, switchOperations } from "@/test/random-graphs";
import { emptySnapshot } from "../model/snapshot";
import { afterBatches } from "./after-batches";
import { plan } from "./plan";

const operations = fc.oneof(everyOperation, switchOperations);

function stored({ flags, packs, values }) {
  const states = [...values].map(([name, { states, overrides }]) => [
    name,
    new Map([...states].map(([key, { enabled, rules, study }]) => [key, [enabled, rules, study]])),
    overrides,
  ]);
  return { flags, packs, states };
}

function afterPlan(snapshot, batch) {
  try {
    const { next, blocked } = plan(snapshot, batch);
    return blocked.length > 0 ? snapshot : next;
  } catch {
    return snapshot;
  }
}

test("batches that share a draft end as if each had been planned alone", () => {
  const batches = fc.array(fc.array(operations, { maxLength: 3 }), { maxLength: 12, size: "max" });
  fc.assert(
    fc.property(catalogues, batches, (base, all) => {
      expect(stored(afterBatches(base, all))).toEqual(stored(all.reduce(afterPlan, base)));
    }),
    SEEDED,
  );
});

test("what a batch remembers of its cascades does not outlast a change to them", () => {
  const base = plan(emptySnapshot("test"), [
    { op: "create", flag: "a", definition: { default: true } },
    { op: "create", flag: "b", definition: { default: true, requires: ["a"] } },
    { op: "create", flag: "c", definition: { default: true } },
  ]).next;
  const [off, on] = [false, true].map((enabled) => (flag) => ({ op: "set", flag, enabled }));
  const link = { op: "edit", flag: "c", definition: { requires: ["b"] } };
  const switches = (...batch) =>
    [...plan(base, batch).next.values.get("test").states.values()].map(({ enabled }) => enabled);
  expect(switches(off("a"), link, off("a"))).toEqual([false, false, false]);
  expect(switches(off("a"), on("c"), link, on("c"))).toEqual([true, true, true]);
  expect(switches(off("a"), { op: "put", flag: "b", state: { enabled: true } }, off("a"))).toEqual([
    false,
    false,
    true,
  ]);
});

test("a deleted flag leaves the lists that named it, and cannot join one", () => {
  const pack = { op: "define-pack", pack: "p", definition: { flags: ["a"] } };
  const [create, remove] = ["create", "delete"].map((op) => ({ op, flag: "a" }));
  const base = emptySnapshot("test");
  expect(plan(base, [create, pack, remove, create]).next.packs.get("p").flags).toEqual([]);
  expect(() => plan(base, [create, remove, pack])).toThrow("'a', which does not exist");
});

test("a batch that goes through the same long list again and again is refused", () => {
  const flags = Array.from({ length: 10_000 }, (_, index) => `f${index}`);
  const base = { ...emptySnapshot("test"), packs: new Map([["all", { key: "all", flags }]]) };
  const again = Array(1_001).fill({ op: "pack", pack: "all", enabled: true });
  expect(() => plan(base, again)).toThrow("10,000,000 list entries");
});
