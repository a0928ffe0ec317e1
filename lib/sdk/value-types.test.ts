import { join } from "node:path";
import { expect, test } from "vitest";
import { packageRoot } from "@/lib/system/package-root";
import { tempFolder, writeFiles } from "@/test/machine";
import { typeErrors } from "@/test/type-check";

const PRELUDE = `
import { assertFeatureEnabled, createBrowserClient, createClient, createMiddleware, defineFlags } from "flagyard-sdk";
import type { BrowserClient, BrowserReader, ClientOptions, FlagClient, FlagKey, FlagMiddleware, FlagReader, Plan, Registry } from "flagyard-sdk";
import { plan, registrySnapshot } from "flagyard-sdk";
import { createNextFlags, type NextFlags, sharedClient } from "flagyard-sdk/next";
import { type TestClient, testClient, testFeed } from "flagyard-sdk/testing";
type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function is<Wanted>(): <Found>(value: Found, ...mismatch: Same<Found, Wanted> extends true ? [] : [never]) => void;
`;

const APP = `
import { createLocalClient, type Json } from "flagyard-sdk";
import { createFlagyardAdapter } from "flagyard-sdk/flags-sdk";
import { FlagProvider, useFlagValue } from "flagyard-sdk/react";
const registry = defineFlags({
  flags: {
    search: { default: true },
    bare: {},
    limit: { type: "number", fallback: 10, requires: ["search"], schema: { maximum: 100 } },
    banner: { type: "string", fallback: "" },
    theme: { type: "json", fallback: { dark: false, sizes: [1], extra: null, tags: [] } },
    anything: { type: "json", fallback: null },
    mode: { type: "string", fallback: "a" as "a" | "b" },
  },
  packs: { all: { flags: ["search"] } },
});
declare module "flagyard-sdk" { interface Register { flags: typeof registry } }

is<number>()(useFlagValue("limit"));
is<string>()(useFlagValue("banner"));
is<Json>()(useFlagValue("anything"));
is<"a" | "b">()(useFlagValue("mode"));
is<Json | undefined>()(useFlagValue("search"));
is<Json | undefined>()(useFlagValue("bare"));
is<{ readonly dark: boolean; readonly sizes: readonly number[]; readonly extra: Json; readonly tags: readonly Json[] }>()(useFlagValue("theme"));
// @ts-expect-error
useFlagValue("limt");
// @ts-expect-error
is<string>()(useFlagValue("limit"));
is<number>()(createClient().getValue("limit"));
const registered: FlagClient = createClient({ registry });
FlagProvider({ registry, feed: testFeed({ limit: { value: 5 } }, { registry }) });

const other = defineFlags({ flags: { size: { type: "number", fallback: 1 } } });
const client = createClient({ registry: other });
is<number>()(client.getValue("size", { userId: "1" }));
is<number>()(client.strict.getValue("size"));
is<number>()(client.pin().getValue("size"));
is<number>()((await createNextFlags(sharedClient({ registry: other })).getFlags()).getValue("size"));
is<number>()((await createMiddleware(client).getFlags({})).getValue("size"));
is<number>()(createBrowserClient({ registry: other }).pin().getValue("size"));
is<number>()(testClient({}, { registry: other }).getValue("size"));
createFlagyardAdapter(client);
assertFeatureEnabled(client, "size");
createLocalClient({ registry: other }).setValue("size", 2);
// @ts-expect-error
createLocalClient({ registry: other }).setValue("size", "2");
// @ts-expect-error
client.getValue("limit");
// @ts-expect-error
defineFlags({ flags: { a: { defualt: true } } });
// @ts-expect-error
defineFlags({ flags: { a: { default: true, defualt: true } } });
// @ts-expect-error
defineFlags({ flags: { a: { requires: ["b"] } } });
`;

const WRITTEN_FOR_FIRST_RELEASE = `
const explicit: Registry<"a" | "b", "p"> = defineFlags<"a" | "b", "p">({ flags: { a: {}, b: { requires: ["a"] } }, packs: { p: {} } });
const registry = defineFlags({ flags: { a: { kind: "operational" }, b: { requires: ["a"] } } });
declare module "flagyard-sdk" { interface Register { flags: typeof registry } }
const options: ClientOptions<FlagKey<typeof registry>> = { registry };
const clients: FlagClient[] = [createClient(options), createClient<"a" | "b">({ registry: explicit }), createClient({ registry })];
const browser: BrowserClient<"a" | "b"> = createBrowserClient({ registry });
function open<K extends string>(registry: Registry<K>): FlagClient<K> { return createClient({ registry }); }
function declared<K extends string>(flags: Record<K, { label: string }>): Registry<K, never> { return defineFlags({ flags }); }
is<"a" | "b">()(null! as FlagKey<typeof registry>);
const plans: Plan[] = [[], []].map(plan.bind(null, registrySnapshot(registry)));
const made: [TestClient, NextFlags, FlagMiddleware<object>] = [testClient(), createNextFlags(sharedClient()), createMiddleware(createClient())];

// An app's own implementations, with exactly the members that 0.1.0 had.
declare function stub(): never;
const page: BrowserReader = { isEnabled: stub, getVariant: stub, explain: stub, describe: stub };
const view = { isEnabled: stub, getVariant: stub, explain: stub, describe: stub, answer: stub };
const reader: FlagReader = view;
const live = { watch: stub, subscribe: stub, ready: stub, close: stub };
const own: FlagClient = { ...view, ...live, strict: view, pin: () => view, forContext: async () => view, refresh: stub, addUsage: stub };
const ownBrowser: BrowserClient = { ...page, ...live, strict: page, pin: () => page, setContext: stub, setOverlay: stub };
const ownTest: TestClient = { ...own, set: stub };
const ownMiddleware: FlagMiddleware<object> = { requireFeature: stub, getFlags: async () => view };
const ownNext: NextFlags = {
  getFlags: async () => view, refreshFlags: stub, providerProps: stub, Gate: stub, requireFeature: stub,
  assertFeatureEnabled: stub, guardRoute: stub, guardAction: stub, proxyRoute: stub,
};
const ownPlan: Plan = { changes: [], blocked: [], conflicts: [], kept: [], workspaceEffects: [], next: stub() };
assertFeatureEnabled(reader, "a");
createMiddleware<"a" | "b", Request>(own).requireFeature("a");
createNextFlags<"a" | "b">(own).requireFeature("a");
createNextFlags(own).requireFeature("a");
`;

test.each([
  ["values are typed from the registry", APP],
  ["a program written for 0.1.0 still compiles", WRITTEN_FOR_FIRST_RELEASE],
])("%s", async (_what, code) => {
  const [folder, root] = [tempFolder(), packageRoot()];
  writeFiles(folder, { "app.ts": PRELUDE + code });
  const options = {
    allowJs: true,
    skipLibCheck: true,
    typeRoots: [join(root, "node_modules/@types")],
    paths: {
      "flagyard-sdk": [join(root, "lib/sdk/index.ts")],
      "flagyard-sdk/*": [join(root, "lib/sdk/*/index.ts")],
    },
  };
  expect(await typeErrors(folder, options)).toBe("");
});
