import { InMemoryProvider } from "@openfeature/server-sdk";
import { InMemoryProvider as WebProvider } from "@openfeature/web-sdk";
import { createClient, defineFlags, FlagsUnavailableError, openFeatureProvider } from "flagyard-sdk";
import { testClient } from "flagyard-sdk/testing";
import { expect, test, vi } from "vitest";

const registry = defineFlags({
  flags: {
    search: { default: true },
    assistant: { default: false },
    summaries: { default: true, requires: ["assistant"] },
  },
});

test("with no server the registry's defaults apply, through requirements, and only a strict check throws", async () => {
  const log = vi.fn();
  const flags = createClient({ registry, log });
  expect(["search", "summaries", "constructor"].map((key) => flags.isEnabled(key))).toEqual([
    true,
    false,
    false,
  ]);
  expect(flags.explain("summaries")).toMatchObject({
    source: "default",
    version: 0,
    reasons: ["summaries: Off because assistant is off", "assistant: Off by default"],
  });
  expect(flags.describe()).toMatchObject({ loaded: false, revision: -1, flags: { length: 3 } });
  expect(await flags.ready()).toBe(false);
  expect(() => flags.strict.isEnabled("search")).toThrow(FlagsUnavailableError);
  expect(log).not.toHaveBeenCalled();
});

test("a provider or a callback that throws degrades a check to the default, and is logged once", () => {
  const log = vi.fn();
  const broken = () => {
    throw new Error("Broken");
  };
  const table = { revision: 1, get: broken, all: broken, isEnabled: broken };
  const flags = createClient({ registry, log, provider: { start: (host) => host.publish(table) } });
  expect([flags.isEnabled("search"), flags.isEnabled("assistant")]).toEqual([true, false]);
  expect(log.mock.calls).toEqual([["Flagyard: A check failed, so the default applies. Error: Broken"]]);
  expect(testClient({ a: true }, { onImpression: broken }).isEnabled("a")).toBe(true);
});

test("watch hears of its own flag only, and a pinned view hears of nothing", () => {
  const flags = testClient({ search: false }, { registry });
  const heard = vi.fn();
  const stop = flags.watch("search", heard);
  const pinned = flags.pin();
  flags.set("assistant", true);
  flags.set("search", { variant: "fuzzy" });
  stop();
  flags.set("search", false);
  expect(heard.mock.calls).toEqual([
    [{ key: "search", enabled: true, variant: { name: "fuzzy" }, version: 2, source: "local" }],
  ]);
  expect([pinned.isEnabled("assistant"), flags.isEnabled("assistant")]).toEqual([false, true]);
});

test("each check is an impression, and an explanation is not", () => {
  const onImpression = vi.fn();
  const flags = testClient({ search: { variant: "fuzzy" } }, { onImpression });
  flags.getVariant("search", { userId: "7" });
  flags.pin({ userId: "8" }).isEnabled("search");
  flags.explain("search");
  expect(onImpression.mock.calls.flat()).toEqual([
    { key: "search", enabled: true, variant: { name: "fuzzy" }, context: { userId: "7" } },
    { key: "search", enabled: true, context: { userId: "8" } },
  ]);
});

const assistant = (defaultVariant) => ({
  assistant: {
    variants: { on: true, off: false },
    defaultVariant,
    disabled: false,
    contextEvaluator: ({ targetingKey }) => (targetingKey === "7" ? "on" : defaultVariant),
  },
});

test("the bridge asks an OpenFeature server provider about each user, and follows its changes", async () => {
  const source = new InMemoryProvider(assistant("off"));
  const flags = createClient({ registry, provider: openFeatureProvider(source) });
  expect(await flags.ready()).toBe(true);
  const seven = await flags.forContext({ userId: "7" });
  expect(seven.explain("assistant")).toMatchObject({ enabled: true, source: "remote", version: 1 });
  expect(seven.explain("search")).toMatchObject({ enabled: true, source: "default" });
  expect([flags.isEnabled("assistant", { userId: "7" }), flags.isEnabled("assistant")]).toEqual([
    true,
    false,
  ]);
  source.putConfiguration(assistant("on"));
  await expect.poll(() => flags.explain("assistant")).toMatchObject({ enabled: true, version: 2 });
});

test("the bridge reads a web provider, whose context is fixed", async () => {
  const provider = openFeatureProvider(new WebProvider(assistant("off")), { context: { userId: "7" } });
  const flags = createClient({ registry, provider });
  await flags.ready();
  expect(flags.isEnabled("assistant", { userId: "8" })).toBe(true);
});

test("a bridge whose provider fails is not loaded, and says why", async () => {
  const source = { resolveBooleanEvaluation: () => Promise.reject(new Error("No route")) };
  const flags = createClient({ registry, log() {}, provider: openFeatureProvider(source) });
  expect(await flags.ready()).toBe(false);
  expect(flags.isEnabled("search")).toBe(true);
  expect(() => flags.strict.isEnabled("search")).toThrow("No route");
});
