import fc from "fast-check";
import { expect, test } from "vitest";
import type { Operation } from "@/lib/engine/model/operations";
import { listedFlags, stateOf } from "@/lib/engine/model/snapshot";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { exampleCatalogue } from "@/lib/service/files/example-catalogue";
import { withFlip, withSwitches } from "./flip";
import { planDraft } from "./plan-draft";

const snapshot = registrySnapshot(exampleCatalogue);
const keys = listedFlags(snapshot).map(({ key }) => key);
const isOn = (draft: readonly Operation[], flag: string) =>
  stateOf(planDraft(snapshot, draft).plan.next, flag).enabled;
const flip = (draft: readonly Operation[], flag: string) =>
  withFlip(snapshot, draft, { op: "set", flag, enabled: !isOn(draft, flag) });

test("a flip always moves its own switch, whatever came before", () => {
  fc.assert(
    fc.property(fc.array(fc.constantFrom(...keys), { maxLength: 25, size: "max" }), (flips) => {
      let draft: readonly Operation[] = [];
      for (const flag of flips) {
        const before = isOn(draft, flag);
        draft = flip(draft, flag);
        expect(isOn(draft, flag)).toBe(!before);
      }
    }),
    { seed: 1 },
  );
});

test("switching several flags sets each of them, whatever came before", () => {
  const some = fc.uniqueArray(fc.constantFrom(...keys), { maxLength: 8 });
  fc.assert(
    fc.property(some, some, fc.boolean(), (flips, chosen, enabled) => {
      const draft = withSwitches(snapshot, flips.reduce(flip, []), chosen, enabled);
      expect(chosen.filter((flag) => isOn(draft, flag) !== enabled)).toEqual([]);
    }),
    { seed: 1 },
  );
  const both = ["search", "presence"];
  expect(withSwitches(snapshot, withSwitches(snapshot, [], both, false), both, true)).toEqual([]);
});

test("flipping any flag twice leaves no draft", () => {
  for (const key of keys) expect(flip(flip([], key), key)).toEqual([]);
});

test("flipping a cascaded flag back takes back what dragged it, and nothing else", () => {
  const draft = ["presence", "search", "search.filters"].reduce(flip, []);
  expect(draft).toEqual([{ op: "set", flag: "presence", enabled: false }]);
});

test("a flag that only cascadesOff reached can be kept on", () => {
  const draft = ["reports", "exports"].reduce(flip, []);
  expect([isOn(draft, "reports"), isOn(draft, "exports")]).toEqual([false, true]);
});

test("an override replaces an earlier one on the same flag and workspace, and no other", () => {
  const workspaces = ["acme", "globex"].map(
    (workspace): Operation => ({ op: "define-workspace", workspace, definition: {} }),
  );
  const { next } = planDraft(snapshot, workspaces).plan;
  const override = (workspace: string, enabled: boolean | null) =>
    ({ op: "override", flag: "presence", workspace, enabled }) as const;
  const draftOf = (...flips: ReturnType<typeof override>[]) =>
    flips.reduce<readonly Operation[]>((draft, each) => withFlip(next, draft, each), []);
  expect(draftOf(override("acme", true), override("globex", true), override("acme", false))).toEqual([
    override("globex", true),
    override("acme", false),
  ]);
  expect(draftOf(override("acme", false), override("acme", null))).toEqual([]);
});
