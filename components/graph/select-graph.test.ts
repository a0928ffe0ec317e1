import { expect, test } from "vitest";
import { emptySnapshot } from "@/lib/engine/model/snapshot";
import { plan } from "@/lib/engine/plan/plan";
import { layOut, openingView } from "./lay-out";
import { listGraph, MAX_NODES, selectGraph } from "./select-graph";

function snapshotOf(flags: [key: string, ...requires: string[]][]) {
  return plan(
    emptySnapshot("test"),
    flags.map(([flag, ...requires]) => ({ op: "create", flag, definition: { requires } })),
  ).next;
}

test("a focus keeps ancestors and descendants, and drops siblings", () => {
  const snapshot = snapshotOf([["root"], ["__proto__", "root"], ["sibling", "root"], ["leaf", "__proto__"]]);
  const { nodes } = layOut(selectGraph(snapshot, "__proto__"));
  expect(nodes.sort((a, b) => a.position.x - b.position.x).map(({ flag }) => flag.key)).toEqual([
    "root",
    "__proto__",
    "leaf",
  ]);
});

test("a picture too large for its frame, and the list, start on the flag asked for", () => {
  const selection = selectGraph(snapshotOf([["a"], ["b", "a"], ["c", "b"], ["d", "c"]]), "c");
  const drawing = layOut(selection);
  const { x, zoom } = openingView(drawing, { width: 300, height: 300 }, "c");
  expect([zoom, x + drawing.nodes.find(({ flag }) => flag.key === "c").position.x]).toEqual([1, 42]);
  expect(listGraph(selection, "c").map(({ flags }) => flags.map(({ key }) => key))).toEqual([
    ["c"],
    ["d"],
    ["b", "a"],
  ]);
});

test("of thousands of flags, the nearest on both sides are drawn", () => {
  const chain = snapshotOf(Array.from({ length: 3000 }, (_, n) => (n ? [`f${n}`, `f${n - 1}`] : ["f0"])));
  const { flags, total } = selectGraph(chain, "f1500");
  expect([flags.length, total]).toEqual([MAX_NODES, 3000]);
  expect(flags.every(({ key }) => Math.abs(Number(key.slice(1)) - 1500) <= MAX_NODES / 2)).toBe(true);
});
