import { readFileSync } from "node:fs";
import { OpenFeature } from "@openfeature/server-sdk";
import { asOpenFeatureProvider, createBrowserClient, createClient } from "flagyard-sdk";
import { expect, onTestFinished, test, vi } from "vitest";
import { readTotals } from "@/lib/service/events/read-totals";
import { query } from "../database";
import { setUp, unleashClient } from "./set-up";

test("OpenFeature, the documented Unleash listener and a browser all reach a rollout's totals", async () => {
  const { url, backend, frontend, save, service, databaseUrl } = await setUp([
    { op: "create", flag: "checkout" },
    { op: "create", flag: "limit", definition: { type: "number", fallback: 10 } },
  ]);
  await save({
    op: "rollout",
    flag: "checkout",
    stages: [{ percent: 50, minSeconds: 3600 }],
    metrics: [{ metric: "total", kind: "mean", cap: 100, trustBrowsers: true }],
  });
  const units = { control: 0, treatment: 0 };
  const count = (isOn) => units[isOn ? "treatment" : "control"]++;
  async function expectTotals() {
    const [study] = await query(databaseUrl, "select id, plan from studies");
    const { arms } = await readTotals(service.db, study);
    expect(arms).toMatchObject(
      Object.entries(units).map(([arm, n]) => ({ arm, units: n, metrics: [{ sum: 2 * n }] })),
    );
  }

  await OpenFeature.setProviderAndWait(
    asOpenFeatureProvider(createClient({ url, token: backend, log() {} })),
  );
  onTestFinished(() => OpenFeature.close());
  const client = OpenFeature.getClient();
  for (let index = 0; index < 20; index++) {
    const user = { targetingKey: `open-feature-${index}` };
    count(await client.getBooleanValue("checkout", false, user));
    client.track("total", user, { value: 2 });
  }
  expect(await client.getNumberValue("limit", 1)).toBe(10);
  expect(await client.getStringDetails("limit", "")).toMatchObject({ errorCode: "TYPE_MISMATCH" });
  expect(await client.getBooleanDetails("gone", true)).toMatchObject({
    value: true,
    errorCode: "FLAG_NOT_FOUND",
  });
  await OpenFeature.close();
  await expectTotals();

  const [listener] = /^function flagyardEvents.*?^}/ms.exec(readFileSync("docs/other-clients.md", "utf8"));
  const unleash = await unleashClient(url, backend);
  const events = new Function(`return ${listener}`)()(unleash, url, backend);
  for (let index = 0; index < 20; index++) {
    count(unleash.isEnabled("checkout", { userId: `unleash-${index}` }));
    events.track("total", { userId: `unleash-${index}` }, 2);
  }
  await events.flush();
  await expectTotals();

  const browser = createBrowserClient({ url, token: frontend, context: { userId: "browser" } });
  await browser.ready();
  count(browser.isEnabled("checkout"));
  browser.track("total", 2);
  browser.close();
  await vi.waitFor(expectTotals, 10_000);
});
