import { once } from "node:events";
import { expect, test } from "vitest";
import { set, setUp, unleashClient } from "./set-up";

test("unleash-client resolves a chain, a variant and an override, follows a save and reports its counts", async () => {
  const { url, backend, save, usage } = await setUp();
  const client = await unleashClient(url, backend, { disableMetrics: false, metricsInterval: 50 });
  expect(client.isEnabled("answers", { properties: { workspace: "acme" } })).toBe(false);
  expect(client.getVariant("answers")).toMatchObject({
    name: "short",
    payload: { type: "number", value: "80" },
  });
  await once(client, "sent");
  expect(await usage()).toEqual([
    ["shop", "answers", "", 0, 1],
    ["shop", "answers", "short", 1, 0],
  ]);
  await once(client, "unchanged");
  await save(set("search", false));
  await expect.poll(() => client.isEnabled("answers")).toBe(false);
});

test.each([{ namePrefix: "ans" }, { tags: [{ name: "simple", value: "ai" }] }])(
  "a client that filters by %j still has what its flags depend on",
  async (filter) => {
    const { url, backend } = await setUp();
    const client = await unleashClient(url, backend, filter);
    const names = client.getFeatureToggleDefinitions().map(({ name }) => name);
    expect(names.sort()).toEqual(["answers", "search", "search.semantic (own rules)"]);
    expect([client.isEnabled("answers"), client.isEnabled("answers", { workspace: "acme" })]).toEqual([
      true,
      false,
    ]);
  },
);

test("segments are inlined for an old SDK, and each edit that changes the payload changes the ETag", async () => {
  const { url, backend, save } = await setUp();
  const segment = (country) => ({
    op: "define-segment",
    segment: 1,
    definition: {
      name: "EU",
      description: "",
      constraints: [{ contextName: "country", operator: "IN", values: [country] }],
    },
  });
  await save(segment("DE"), { op: "rules", flag: "dark", rules: [{ name: "default", segments: [1] }] });
  const get = (headers = {}) =>
    fetch(`${url}/api/client/features`, { headers: { Authorization: backend, ...headers } });
  const strategyFor = async (version) =>
    (await (await get(version && { "Unleash-Client-Spec": version })).json()).features[3].strategies[0];
  for (const old of [undefined, "4.1.9", "nonsense"])
    expect((await strategyFor(old)).constraints).toHaveLength(1);
  for (const current of ["4.2.0", "10.0.0"])
    expect(await strategyFor(current)).toMatchObject({ segments: [1], constraints: [] });

  let etag = (await get()).headers.get("etag");
  await save({ ...set("dark", true), environment: "staging" });
  expect((await get({ "If-None-Match": etag })).status).toBe(304);
  for (const operation of [
    segment("FR"),
    set("dark", true),
    { op: "override", workspace: "acme", flag: "dark", enabled: false },
    { op: "edit", flag: "dark", definition: { requires: ["search"] } },
    { op: "edit", flag: "dark", definition: { archived: true } },
  ]) {
    await save(operation);
    const response = await get({ "If-None-Match": etag });
    expect([response.status, response.headers.get("content-encoding")]).toEqual([200, "gzip"]);
    etag = response.headers.get("etag");
  }
});

test("one feature is found by name, and counts are taken as other SDKs spell them", async () => {
  const { call, backend, usage } = await setUp();
  expect((await call("GET", "/api/client/features/answers", undefined, backend)).body.name).toBe("answers");
  expect((await call("GET", "/api/client/features/constructor", undefined, backend)).status).toBe(404);
  const report = (toggles) =>
    call("POST", "/api/client/metrics", { appName: "go", bucket: { toggles } }, backend);
  expect((await report(null)).status).toBe(202);
  expect((await report({ dark: { yes: "2", variants: null }, gone: { yes: 1, no: 1 } })).status).toBe(202);
  expect((await report({ dark: { yes: -1 } })).status).toBe(400);
  expect(await usage()).toEqual([["go", "dark", "", 2, 0]]);
});
