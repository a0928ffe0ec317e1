import { expect, test } from "vitest";
import { stateOf } from "@/lib/engine/model/snapshot";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";
import { cliIn } from "@/test/cli";
import { tempFolder } from "@/test/machine";
import { metrics, parseStages } from "./parse-plan";

test("stages and metrics are read as typed, and a slip is named", () => {
  expect(parseStages("5:30m, 25%,100")).toEqual([
    { percent: 5, minSeconds: 1800 },
    { percent: 25 },
    { percent: 100 },
  ]);
  expect(metrics("basket,kind=mean,cap=500,worse=lower,trustBrowsers")).toEqual([
    { metric: "basket", kind: "mean", cap: 500, worse: "lower", trustBrowsers: true },
  ]);
  expect(() => parseStages("0.5,100")).toThrow("whole percentages");
  expect(() => parseStages("5:30")).toThrow("30s, 15m");
  expect(() => metrics("errors,worse=up")).toThrow("'worse=up' is none of");
});

test("a rollout and then an experiment are run by the flag's key", async () => {
  const { url, call, service } = await openApi();
  const flagyard = cliIn(tempFolder(), { FLAGYARD_URL: url, FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN });
  const printed = async (line) => {
    const { code, stdout, stderr } = await flagyard(line);
    expect(code, stderr).toBe(0);
    return stdout;
  };
  const variants = ["old", "new"].map((name) => ({ name, weight: 500 }));
  await call("POST", "/api/changes", {
    operations: [
      { op: "create", flag: "beta" },
      { op: "rules", flag: "beta", rules: [], variants },
    ],
  });
  const review = await printed(
    "rollout start beta --stages 5:30m,25,100 --metric errors --where country=DE,FR",
  );
  expect(review).toContain("5% for at least 30 minutes, then 25% for at least 1 hour, then 100%");
  expect(review).toContain("where country is in DE, FR");
  expect(await printed("rollout advance beta")).toMatch(
    /Raise the rollout of beta from 5% to 25%.*Saved as revision \d/s,
  );
  expect((await flagyard("export")).stderr).toContain("Warning: 1 running rollout or experiment is left out");
  await printed("rollout roll-back beta");
  expect((await flagyard("export")).stderr).not.toContain("Warning");
  expect(stateOf(service.cache.get(), "beta")).toMatchObject({ enabled: false, rules: [] });
  expect(await printed("rollout status beta")).toMatch(/rolled-back.*5% \[25%\] 100%.*--group/s);

  await printed("experiment start beta --control old --metric sales");
  expect(await flagyard("rollout cancel beta")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("under no rollout"),
  });
  expect(await printed("experiment stop beta")).toMatch(/stopped.*sales +old +0 +- +control/s);
});
