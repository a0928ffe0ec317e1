import { expect, test } from "vitest";
import { PAGES } from "@/components/shell/navigation";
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

test("a page is found by what it is for, after everything of that name", () => {
  const labels = (text: string) => find([...PAGES, ...flags], text, 9).map(({ label }) => label);
  expect(labels("remove example")).toEqual(["Demo"]);
  expect(labels("invite")).toEqual(["Users"]);
  expect(labels("inv")).toEqual(["Invoices (new)", "Users"]);
});
