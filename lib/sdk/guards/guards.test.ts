import { once } from "node:events";
import express from "express";
import { assertFeatureEnabled, createMiddleware } from "flagyard-sdk";
import { testClient } from "flagyard-sdk/testing";
import { expect, onTestFinished, test, vi } from "vitest";
import { refusalOf } from "./requirement";

const values = { on: true, off: false, granted: true, unsold: false };

test.each([
  [undefined, undefined],
  [{}, undefined],
  [[], undefined],
  [{ anyOf: [] }, "This feature is currently disabled"],
  [{ flag: "on", anyOf: [] }, "This feature is currently disabled"],
  [{ anyOf: [undefined] }, "This feature is currently disabled"],
  [["on", undefined, "off"], "This feature is currently disabled"],
  [false, undefined],
  ["on", undefined],
  [{ flag: "on", anyOf: ["off", "on"], entitlement: "granted" }, undefined],
  ["off", "Feature 'off' is currently disabled"],
  ["", "Feature '' is currently disabled"],
  ["constructor", "Feature 'constructor' is currently disabled"],
  [["on", "検索", "off"], "Feature '検索' is currently disabled"],
  [{ anyOf: ["off", "missing"] }, "Feature 'off' is currently disabled"],
  [{ flag: "off", entitlement: "unsold" }, "Feature 'off' is currently disabled"],
  [{ flag: "on", entitlement: "unsold" }, "Feature 'unsold' is not granted to this workspace"],
])("the requirement %j is refused with: %s", (requirement, message) => {
  expect(refusalOf(testClient(values), requirement)?.message).toBe(message);
});

test("an app's mock needs only isEnabled", () => {
  expect(() => assertFeatureEnabled({ isEnabled: () => false }, "a")).toThrow("'a' is currently disabled");
});

test("a misspelt condition is an error, not an open door", () => {
  const { requireFeature } = createMiddleware(testClient(values));
  expect(() => requireFeature({ allOf: ["off"] })).toThrow("A guard has no condition 'allOf'");
});

test.each([[new Set(["off"])], [Promise.resolve("off")], [() => "off"], [true], [null]])(
  "%s is no requirement",
  (requirement) => {
    expect(() => refusalOf(testClient(values), requirement)).toThrow("A guard takes a key");
  },
);

test("an argument that would be ignored is an error, but for those that a loop adds", () => {
  const flags = testClient(values);
  const { requireFeature } = createMiddleware(flags);
  for (const extra of [["off"], [["off"]], [{ entitlement: "unsold" }], [undefined, "off"]]) {
    expect(() => requireFeature("on", ...extra)).toThrow("requireFeature got an argument too many");
    expect(() => assertFeatureEnabled(flags, "on", ...extra)).toThrow("an argument too many");
  }
  expect(["on", "off"].map(requireFeature)).toHaveLength(2);
  expect(() => new Set(["on"]).forEach(assertFeatureEnabled.bind(null, flags))).not.toThrow();
  expect(() => requireFeature("on", undefined)).not.toThrow();
});

async function serve(app) {
  const server = app.listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  return (path) => fetch(`http://127.0.0.1:${server.address().port}${path}`);
}

test("Express: a disabled flag answers 403 before any later guard runs", async () => {
  const flags = testClient(values);
  const { requireFeature } = createMiddleware(flags);
  const paywall = vi.fn((_request, response) => response.sendStatus(402));
  const get = await serve(
    express()
      .get("/paid", requireFeature("off"), paywall)
      .get("/open", requireFeature(), (_request, response) => response.send("open"))
      .get("/assert", () => assertFeatureEnabled(flags, "off")),
  );
  const refused = await get("/paid");
  expect([refused.status, await refused.json()]).toEqual([
    403,
    {
      error: {
        code: "feature_disabled",
        flag: "off",
        message: "Feature 'off' is currently disabled",
        userMessage: "Feature not available",
      },
    },
  ]);
  expect(paywall).not.toHaveBeenCalled();
  expect([await (await get("/open")).text(), (await get("/assert")).status]).toEqual(["open", 403]);
  flags.set("off", true);
  expect((await get("/paid")).status).toBe(402);
});

test("Express: a request has one context and one view, and a failing context lets nobody through", async () => {
  const flags = testClient(values);
  const context = vi.fn(({ query }) => (query.user ? { userId: query.user } : Promise.reject()));
  const { requireFeature, getFlags } = createMiddleware(flags, { context });
  const switchOff = (_request, _response, next) => next(flags.set("on", false));
  const get = await serve(
    express().get("/", requireFeature("on"), switchOff, requireFeature("on"), async (request, response) =>
      response.json((await getFlags(request)).answer().context),
    ),
  );
  expect((await get("/")).status).toBe(500);
  expect(await (await get("/?user=7")).json()).toEqual({ userId: "7" });
  expect(context).toHaveBeenCalledTimes(2);
  expect((await get("/?user=7")).status).toBe(403);
});
