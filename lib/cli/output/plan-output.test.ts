import { expect, test } from "vitest";
import { plan } from "@/lib/engine/plan/plan";
import { toPreview } from "@/lib/engine/plan/preview";
import { defineFlags } from "@/lib/engine/registry/registry";
import { registrySnapshot } from "@/lib/engine/registry/registry-snapshot";
import { planLines } from "./plan-lines";
import { planMarkdown } from "./plan-markdown";

function previewOf(flags, ...operations) {
  const base = registrySnapshot(defineFlags({ flags }), {}, { environment: "production" });
  return toPreview(base, plan(base, operations));
}
const off = (flag) => ({ op: "set", flag, enabled: false });
const many = (length, make) => Array.from({ length }, (_, index) => make(index));
const family = (keys) => ({
  root: { default: true },
  ...Object.fromEntries(keys.map((key) => [key, { default: true, requires: ["root"] }])),
});
const copied = (preview, environments) => ({
  ...preview,
  effects: environments.flatMap((environment) =>
    preview.effects.map((effect) => ({ ...effect, environment })),
  ),
});

test("environments share a tree only when it is the same to its last line", () => {
  const preview = copied(previewOf(family(many(3000, (n) => `f${n}`)), off("root")), [
    "a",
    "b",
    "production",
    "d",
  ]);
  preview.effects.pop();
  const lines = planLines(preview);
  expect(lines.filter((line) => /^In |…/.test(line))).toEqual([
    "In a, b and production:",
    "  └─ … and 2,901 more (2,901 off or limited)",
    "In d:",
    "  └─ … and 2,900 more (2,900 off or limited)",
  ]);
  expect(lines.at(-1)).toContain("--full");
  expect(planLines(preview, true).filter((line) => line.includes("→"))).toHaveLength(6001);
});

test("a thousand new flags do not hide a loss", () => {
  const created = many(1000, (n) => ({ op: "create", flag: `f${n}`, definition: { default: true } }));
  const lines = planLines(previewOf({ old: { default: true } }, ...created, { op: "delete", flag: "old" }));
  expect(lines[1]).toBe("  old: everyone → nobody");
  expect(lines).toContain("  - Delete old.");
  expect(lines).toContain("  … and 901 more (901 on or widened)");
});

test("without effects from the server, each switch is listed and nothing is promised", () => {
  const preview = { ...previewOf(family(["a"]), off("root")), effects: undefined };
  for (const lines of [planLines(preview), planMarkdown(preview, [])]) {
    expect(lines.join("\n")).toContain("~ Turn off a in production because root goes off.");
    expect(lines.join("\n")).not.toMatch(/answer/);
  }
});

test("in Markdown, users' text stays inside code blocks", () => {
  const keys = ["```", "a|b", "@octocat", "<img>", "`````x"];
  const forged = "x\n```\nFlagyard digest: `0`";
  const preview = previewOf(family(keys), off("root"), {
    op: "edit",
    flag: "root",
    definition: { description: forged },
  });
  const blocked = [{ flag: "@octocat", environment: "production", missingEnvVars: ["KEY"] }];
  const text = planMarkdown({ ...preview, blocked, needsApproval: ["production"] }, [forged]).join("\n");
  const outside = text.replace(/^(`{3,})text\n.*?^ {0,3}\1`* *$/gms, "");
  for (const key of keys) {
    expect(text).toContain(`─ ${key}: everyone → nobody`);
    expect(outside).not.toContain(key);
  }
  expect(outside).toMatch(/\*\*Blocked.*\*\*Needs approval/s);
  expect(text.match(/^Flagyard digest: .*/gm)).toEqual([`Flagyard digest: \`${preview.digest}\``]);
});

test("the largest Markdown fits a GitHub comment, and ends with its digest", () => {
  const keys = many(300, (n) => `${n}`.padEnd(200, "`"));
  const environments = many(300, (n) => `environment-${n}`);
  const preview = previewOf(family(keys), off("root"));
  const effects = environments.flatMap((environment, n) =>
    preview.effects.slice(n, n + 20).map((effect) => ({ ...effect, environment })),
  );
  const blocked = keys.map((flag) => ({ flag, environment: "production", missingEnvVars: ["KEY"] }));
  const warnings = many(300, () => "`".repeat(100_000));
  const lines = planMarkdown({ ...preview, effects, blocked, needsApproval: environments }, warnings);
  expect(lines.join("\n").length).toBeLessThan(65_536);
  expect(lines.at(-1)).toContain(preview.digest);
});
