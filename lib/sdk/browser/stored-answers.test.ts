// @vitest-environment jsdom
import { createBrowserClient } from "flagyard-sdk";
import { afterEach, expect, test, vi } from "vitest";

afterEach(() => {
  vi.restoreAllMocks();
  localStorage.clear();
});

/** Opens a page, gets an answer with these flags on unless it is offline, and says what is on. */
function visit(on?: string[], options = {}) {
  const feed = {
    watch({ context }, onAnswer) {
      const flags = on?.map((key) => ({ key, enabled: true, version: 3 }));
      if (flags) onAnswer({ environment: "test", context, revision: 1, flags });
      return () => {};
    },
  };
  const base = { persist: "localStorage", token: "default:test.secret", defaults: { fallback: true } };
  const client = createBrowserClient({ ...base, feed, onError() {}, ...options });
  client.close();
  return client.describe().flags.flatMap(({ key, enabled }) => (enabled ? [key] : []));
}

test("an offline visit has the last answer for its own context and environment only", () => {
  visit(["a", "__proto__"]);
  visit(["b"], { context: { userId: "2" } });
  expect(visit()).toEqual(["a", "__proto__"]);
  expect(visit(undefined, { context: { userId: "2" } })).toEqual(["b"]);
  for (const other of [
    { context: { userId: "3" } },
    { token: "default:staging.secret" },
    { persist: undefined },
  ])
    expect(visit(undefined, other)).toEqual(["fallback"]);
  expect(localStorage.getItem("flagyard")).not.toContain("secret");
});

test("a flag that is missing from an answer is no longer on in the storage", () => {
  visit(["a", "b"]);
  visit(["b"]);
  expect(visit()).toEqual(["b"]);
});

test("only the five newest contexts are kept", () => {
  const as = (id) => ({ context: { sessionId: String(id) } });
  for (const id of [0, 1, 2, 3, 4, 0, 5]) visit(["a"], as(id));
  expect([0, 1, 2].map((id) => visit(undefined, as(id)))).toEqual([["a"], ["fallback"], ["a"]]);
});

test.each([
  ["cut off", (text) => text.slice(0, -9)],
  ["not a list", () => '{"a":1}'],
  ["a list of numbers", () => "[1]"],
  ["without flags", (text) => text.replace('"flags"', '"other"')],
  ["with a null flag", (text) => text.replace('"flags":[', '"flags":[null,')],
])("a storage that is %s gives the defaults, and is mended by the next answer", (_how, damage) => {
  visit(["a"]);
  localStorage.setItem("flagyard", damage(localStorage.getItem("flagyard")));
  expect(visit()).toEqual(["fallback"]);
  visit(["b"]);
  expect(visit()).toEqual(["b"]);
});

test("a full storage is reported and keeps no outdated answer, and a forbidden one does no harm", () => {
  const refuse = () => {
    throw new Error("Refused");
  };
  const onError = vi.fn();
  visit(["a"]);
  vi.spyOn(Storage.prototype, "setItem").mockImplementation(refuse);
  expect(visit(["b"], { onError })).toEqual(["b"]);
  expect(onError).toHaveBeenCalledWith(new Error("Refused"));
  expect(visit()).toEqual(["fallback"]);
  vi.spyOn(window, "localStorage", "get").mockImplementation(refuse);
  expect(visit(["c"])).toEqual(["c"]);
});
