import { expect, onTestFinished, test } from "vitest";
import { startUnleash } from "@/bench/peers/unleash";
import { stateOf } from "@/lib/engine/model/snapshot";
import { startJobs } from "@/lib/service/start-jobs";
import { openApi } from "../api-client";
import { createDatabase } from "../database";

const FEATURES = "/api/admin/projects/default/features";
const NAMES = ["search", "semantic", "checkout"];

/** What a frontend API says to each of 200 users. */
async function answers(
  get: (path: string) => Promise<{ toggles: { name: string; variant: { name: string } }[] }>,
) {
  const all = [];
  for (let user = 0; user < 200; user++) {
    const { toggles } = await get(`/api/frontend?userId=u${user}&appName=${user % 3 ? "web" : "ios"}`);
    all.push(toggles.map(({ name, variant }) => `${name}:${variant.name}`).sort());
  }
  return all;
}

test("a real Unleash is imported, followed, outlived and taken over", async () => {
  const unleash = await startUnleash(await createDatabase());
  onTestFinished(unleash.stop);
  const constraints = [{ contextName: "appName", operator: "IN", values: ["web"] }];
  const segment = await (
    await unleash.api("POST", "/api/admin/segments", { name: "Web", constraints })
  ).json();
  const variants = ["a", "b"].map((name) => ({
    name,
    weight: 500,
    weightType: "variable",
    stickiness: "default",
  }));
  for (const name of NAMES) {
    await unleash.api("POST", FEATURES, { name });
    await unleash.api("POST", `${FEATURES}/${name}/environments/development/strategies`, {
      name: "flexibleRollout",
      parameters: { rollout: "70", groupId: name, stickiness: "default" },
      segments: name === "checkout" ? [segment.id] : [],
      variants,
    });
    await unleash.api("POST", `${FEATURES}/${name}/environments/development/on`);
  }
  await unleash.api("POST", `${FEATURES}/semantic/dependencies`, { feature: "search" });
  await unleash.api("POST", "/api/admin/features/search/tags", { type: "simple", value: "team-search" });

  const mirror = await openApi({
    UNLEASH_URL: `${unleash.url}/api`,
    UNLEASH_CLIENT_KEY: unleash.tokens.backend,
    UNLEASH_ADMIN_TOKEN: unleash.tokens.admin,
    UNLEASH_REFRESH_MS: "200",
  });
  onTestFinished(startJobs(mirror.service, "http://localhost").close);
  const flags = () => mirror.service.cache.get();
  await expect.poll(() => flags().flags.get("semantic")?.requires).toEqual(["search"]);
  await expect.poll(() => flags().flags.get("search").tags).toEqual(["team-search"]);
  const from = (token) => async (path) =>
    (await fetch(unleash.url + path, { headers: { Authorization: token } })).json();
  const ours = ({ call }) => answers(async (path) => (await call("GET", path)).body);
  const mirrored = await ours(mirror);
  expect(new Set(mirrored.map(String)).size).toBeGreaterThan(15);
  await expect.poll(() => answers(from(unleash.tokens.frontend)), { timeout: 60_000 }).toEqual(mirrored);

  const copy = await openApi();
  const answer = await from(unleash.tokens.backend)("/api/client/features");
  expect((await copy.call("POST", "/api/import", answer)).body.warnings).toEqual([]);
  expect((await mirror.call("GET", "/api/unleash")).body.warnings).toEqual([]);
  const list = await from(unleash.tokens.admin)(FEATURES);
  expect((await copy.call("POST", "/api/import", list)).body.error.message).toContain("project list");
  expect(await ours(copy)).toEqual(mirrored);

  const request = { environment: "development", features: NAMES };
  const exported = await (await unleash.api("POST", "/api/admin/features-batch/export", request)).text();
  const fromExport = await openApi();
  const { warnings } = (await fromExport.call("POST", "/api/import", exported)).body;
  expect(warnings).toEqual([expect.stringMatching(/^'checkout': in the segment 'Web'/)]);
  expect(await ours(fromExport)).toEqual(
    mirrored.map((on) => on.filter((entry) => !entry.startsWith("checkout"))),
  );

  await unleash.api("POST", `${FEATURES}/checkout/environments/development/off`);
  await expect.poll(() => stateOf(flags(), "checkout")).toMatchObject({ enabled: false, source: "remote" });
  await unleash.stop();
  await expect
    .poll(async () => (await mirror.call("GET", "/api/unleash")).body.error)
    .toContain("gave no answer");
  expect(stateOf(flags(), "search").enabled).toBe(true);
  await mirror.call("POST", "/api/unleash/take-over");
  expect((await mirror.call("PATCH", "/api/feature-flags/checkout/toggle")).body.is_enabled).toBe(true);
});
