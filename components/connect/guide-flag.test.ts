import { expect, test } from "vitest";
import { defineFlags, type Registry } from "@/lib/engine/registry/registry";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { exampleCatalogue } from "@/lib/service/files/example-catalogue";
import { suggestedFlag, usableFlags } from "./guide-flag";
import { STACKS } from "./stacks";

function suggested(registry: Registry) {
  const snapshot = registrySnapshot(registry);
  return suggestedFlag(snapshot, usableFlags(snapshot, STACKS.next), Object.keys(exampleCatalogue.flags))
    ?.key;
}

test("the guide suggests the user's own flag before any of the example", () => {
  const flags = { ...exampleCatalogue.flags, ...defineFlags({ flags: { mine: {} } }).flags };
  expect(suggested({ flags, packs: {} })).toBe("mine");
});

test("of the example, it suggests a flag whose flip moves no other", () => {
  expect(suggested(exampleCatalogue)).toBe("exports");
});
