const repeat = (item: string, count: number) => `${item},`.repeat(count - 1) + item;
const times = <Item>(count: number, make: (index: number) => Item) =>
  Array.from({ length: count }, (_, at) => make(at));
const batch = (...operations: unknown[]) => JSON.stringify({ operations: operations.flat() });
const rule = (fields: object) =>
  batch({ op: "rules", flag: "boards", rules: [{ name: "default", ...fields }] });
const flags = (count: number) => times(count, (at) => ({ op: "create", flag: `f${at}` }));
const environments = (count: number) =>
  times(count, (at) => ({ op: "define-environment", name: `e${at}`, definition: {} }));
const pack = (size: number) => [
  ...flags(size),
  { op: "define-pack", pack: "all", definition: { flags: times(size, (at) => `f${at}`) } },
];
const inWorkspace = (at: number) => [
  { op: "define-workspace", workspace: `w${at}`, definition: {} },
  { op: "pack", pack: "all", workspace: `w${at}`, enabled: true },
];
const tagged = (tag: unknown) => ({
  op: "edit",
  flag: "boards",
  definition: { tags: times(200, () => tag) },
});
const aliases = times(12, (at) => `a${at + 1}: &a${at + 1} [${repeat(`*a${at}`, 9)}]`).join("\n");
const [SAVE, IMPORT, FRONTEND] = ["/api/changes", "/api/import", "/api/frontend"];
const STREAM = "/api/sdk/flags/stream?context=";

/** What is past its limit, the path, the body of a POST, the status and the refusal's words. */
// biome-ignore format: a row is one line
export const PAST_LIMITS: [string, string, (() => string) | undefined, number, string][] = [
  ["a body's size", SAVE, () => " ".repeat(2 ** 24 + 1), 413, "larger than 16 MB"],
  ["an SDK body's size", FRONTEND, () => " ".repeat(2 ** 21 + 1), 413, "larger than 2 MB"],
  ["a body's nesting", SAVE, () => "[".repeat(8e6) + "]".repeat(8e6), 413, "32 levels"],
  ["a body's values", SAVE, () => `{"operations":[${repeat("{}", 5e6)}]}`, 413, "1,000,000 values"],
  ["an object's fields", SAVE, () => `{${times(60_000, (at) => `"${at}":0`)}}`, 413, "50,000 fields"],
  ["items of the wrong type", SAVE, () => batch(times(4_000, () => tagged(0))), 400, "tags[0]"],
  ["items that fail a check", SAVE, () => batch(times(4_000, () => tagged(""))), 400, "tags[0]"],
  ["operations", SAVE, () => batch(flags(50_001)), 400, "50000"],
  ["environments", SAVE, () => batch(environments(40_000)), 413, "100 environments"],
  ["flags times environments", SAVE, () => batch(environments(95), flags(6_000)), 413, "500,000 switches"],
  ["categories", SAVE, () => batch(times(5_001, (at) => ({ op: "create", flag: `f${at}`, definition: { category: `c${at}` } }))), 413, "5,000 categories"],
  ["changes", SAVE, () => batch(pack(5_000), times(10_000, inWorkspace).flat()), 413, "500,000 changes"],
  ["values set", SAVE, () => batch(pack(5_000), times(40_000, () => ({ op: "pack", pack: "all", enabled: false }))), 413, "1,000,000 values to set"],
  ["rules", SAVE, () => batch({ op: "rules", flag: "boards", rules: times(201, () => ({ name: "default" })) }), 400, "200"],
  ["a list's values", SAVE, () => rule({ constraints: [{ contextName: "a", operator: "IN", values: times(100_001, String) }] }), 400, "100000"],
  ["a regex's program", SAVE, () => rule({ constraints: [{ contextName: "a", operator: "REGEX", value: ".{1000}".repeat(280) }] }), 400, "2500 instructions"],
  ["a context's size", FRONTEND, () => JSON.stringify({ context: { a: "a".repeat(2e6) } }), 400, "16384 characters"],
  ["a stream's context's nesting", STREAM + "[".repeat(7_000) + "]".repeat(7_000), undefined, 413, "32 levels"],
  ["a stream's context's size", STREAM + "a".repeat(17_000), undefined, 431, ""],
  ["flags in a usage report", "/api/sdk/usage", () => `{"app":"a","flags":[${repeat('{"key":"a","on":1,"off":0}', 20_001)}]}`, 400, "20000"],
  ["bad counts in Unleash metrics", `${FRONTEND}/client/metrics`, () => `{"appName":"a","bucket":{"toggles":[${repeat('["",{"no":-1}]', 130_000)}]}}`, 400, "toggles[0]"],
  ["a JSON file's nesting", IMPORT, () => "[".repeat(1e6), 400, "32 levels"],
  ["a YAML file's nesting", IMPORT, () => `a: ${"[".repeat(1e6)}`, 400, "32 levels"],
  ["YAML aliases", IMPORT, () => `a0: &a0 text\n${aliases}`, 400, "aliases expand"],
  ["a file's values", IMPORT, () => `[${repeat("0", 2_000_001)}]`, 413, "2000000 values"],
  ["a file's bad items", IMPORT, () => `{"flags":{${times(9_000, (at) => `"f${at}":{"tags":[${repeat('""', 200)}]}`)}}}`, 400, "tags[0]"],
  ["a file's environments", IMPORT, () => JSON.stringify({ features: [{ name: "a" }], featureEnvironments: times(5_000, (at) => ({ featureName: "a", environment: `e${at}` })) }), 413, "100 environments"],
];
