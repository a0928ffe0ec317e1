import { expect, test } from "vitest";
import { find } from "./find";

const flags = [
  { key: "semantic", label: "Semantic search" },
  { key: "search.filters", label: "Filters" },
  { key: "search", label: "" },
  { key: "billing", label: "Invoices (new)" },
];
const keys = (text: string, limit = 9) => find(flags, text, limit).map(({ key }) => key);

test("a whole name comes first, however many others match", () => {
  expect(keys(" Search ")).toEqual(["search", "search.filters", "semantic"]);
  expect(keys("search", 1)).toEqual(["search"]);
});

test("words match label and key in any order, as plain text", () => {
  expect(keys("(new bill")).toEqual(["billing"]);
  expect(keys(".*")).toEqual([]);
});
