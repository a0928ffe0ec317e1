import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, test } from "vitest";
import { entryPoints, sources } from "@/scripts/pack-sdk/sources.js";

const RELEASED = {
  "": `BrowserClient BrowserOptions BrowserReader Cause Change ChosenVariant ClientOptions
    Connection Description EvaluatedFlag EvaluationContext Explanation FeatureDisabledError
    FeatureRefusal FlagAnswer FlagClient FlagDefinition FlagFeed FlagHandle FlagKey
    FlagMiddleware FlagQuery FlagReader FlagRequestError FlagStorage FlagTable FlagUsage
    FlagValue FlagsUnavailableError FlagyardError Impression Key MiddlewareOptions
    OpenFeatureOptions OpenFeatureSource Operation Pack PackState Plan Provider ProviderHost
    Register Registry Requirement Snapshot applyPackToggle applyToggle assertFeatureEnabled
    createBrowserClient createClient createMiddleware defineFlags fetchFlags fileStorage
    fixedTable getActiveProfiles getDefaultFlags getFlagsByCategory getPackState
    getRequiredEnvVars isFeatureDisabledError isFlagEnabled isPackEnabled
    openFeatureProvider plan registrySnapshot remoteFeed resolveFlags`,
  "/react": `FlagProvider FlagProviderProps Gate GateProps WorkspaceFlag useFeatureFlag useFlagHandle
    useProductFeatures useVariant useWorkspaceFlag`,
  "/next": `NextFlags NextFlagsOptions ProxyOptions Refused createNextFlags sharedClient`,
  "/testing": `MemoryProvider TestClient TestFeed TestValue TestValues memoryProvider testClient
    testFeed`,
  "/devtools": `DevtoolsOptions mountDevtools`,
};
const PAGES = ["sdk.md", "react.md"];

/** Read from the source, since types are gone at run time. */
function exportsOf(file) {
  const statements = [
    ...readFileSync(file, "utf8").matchAll(
      /(\/\*\* @deprecated[^*]*\*\/\s)?^export (?:type )?(\{[^}]*\}|.*)/gm,
    ),
  ];
  return statements.flatMap(({ 1: deprecated, 2: rest }) => {
    if (rest.startsWith("*")) return exportsOf(join(dirname(file), /"(.*)"/.exec(rest)[1], "index.ts"));
    const names = rest.startsWith("{")
      ? rest.match(/\w+(?=\s*[,}])/g)
      : [/^(?:async )?(?:(?:function|const|class|interface) )?(\w+)/.exec(rest)[1]];
    return names.map((name) => ({ name, deprecated }));
  });
}

const exportsAt = (entry) => exportsOf(join(sources, `sdk${entry}/index.ts`));
const namesAt = (entry) => exportsAt(entry).map(({ name }) => name);

test.each(entryPoints)("each export of flagyard-sdk%s is documented or deprecated", async (entry) => {
  const docs = PAGES.map((page) => readFileSync(join(sources, "../docs", page), "utf8")).join("\n");
  const inCode = new Set(
    docs
      .match(/```.*?```|`[^`]+`/gs)
      .join(" ")
      .match(/\w+/g),
  );
  expect(namesAt(entry)).toEqual(
    expect.arrayContaining(Object.keys(await import(join(sources, `sdk${entry}/index.ts`)))),
  );
  const missing = exportsAt(entry).filter(({ name, deprecated }) => !deprecated && !inCode.has(name));
  expect(
    missing.map(({ name }) => name),
    "Add them to the reference in docs/sdk.md",
  ).toEqual([]);
});

test.each(Object.entries(RELEASED))("flagyard-sdk%s still has each export of 0.1.0", (entry, names) => {
  const present = namesAt(entry);
  expect(names.split(/\s+/).filter((name) => !present.includes(name))).toEqual([]);
});
