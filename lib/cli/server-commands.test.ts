import { execFile } from "node:child_process";
import { chmodSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { parse } from "yaml";
import { stateOf } from "@/lib/engine/model/snapshot";
import { packageRoot } from "@/lib/system/package-root";
import { ADMIN_TOKEN, openApi } from "@/test/api-client";
import { cliIn, FLAGYARD_BIN } from "@/test/cli";
import { query } from "@/test/database";
import { tempFolder, writeFiles } from "@/test/machine";
import { serverBackend } from "./backend/server-backend";

const flags = {
  search: { default: true },
  "search.semantic": { default: true, requires: ["search"] },
  reports: { default: true },
};
const registry = { flags, packs: { discovery: { flags: ["search.semantic"] } } };

async function project({ synced = true } = {}) {
  const api = await openApi();
  const folder = tempFolder();
  writeFiles(folder, { "flags.json": JSON.stringify(registry) });
  if (synced) await api.call("POST", "/api/import", registry);
  return {
    ...api,
    folder,
    flagyard: cliIn(folder, { FLAGYARD_URL: api.url, FLAGYARD_ADMIN_TOKEN: ADMIN_TOKEN }),
    save: async (...operations) =>
      expect((await api.call("POST", "/api/changes", { operations })).status).toBe(200),
    isOn: (flag: string, environment?: string) => stateOf(api.service.cache.get(environment), flag).enabled,
  };
}

test("a switch is saved in one environment, with its comment", async () => {
  const { flagyard, url, isOn, databaseUrl } = await project();
  expect(await flagyard(["feature", "search", "off", "-e", "production", "-m", "Index rebuild"])).toEqual({
    code: 0,
    stdout: expect.stringMatching(
      /^In production:\n.*\n {2}└─ search.semantic: everyone → nobody.*\nChanges:\n.*\nSaved as revision \d+\.\n$/,
    ),
    stderr: `Using the server at ${url}\n`,
  });
  expect([isOn("search.semantic", "production"), isOn("search.semantic")]).toEqual([false, true]);
  expect(await query(databaseUrl, "select 1 from revisions where comment = 'Index rebuild'")).toHaveLength(1);
  expect((await flagyard("pack discovery on -e production")).stdout).toContain(
    "└─ search: nobody → everyone, because search.semantic requires it",
  );
  expect((await flagyard("list -e prodution")).stderr).toContain("Did you mean 'production'?");
});

test("only the plan that was shown is saved", async () => {
  const { flagyard, url, save, isOn } = await project();
  const { digest, saved } = JSON.parse((await flagyard("feature search off --dry-run --json")).stdout);
  expect(saved).toBe(false);
  await save({ op: "edit", flag: "reports", definition: { requires: ["search"] } });
  const refused = await flagyard(`feature search off --json --digest ${digest}`);
  expect([refused.code, JSON.parse(refused.stdout).error.code]).toEqual([1, "stale"]);

  vi.stubEnv("FLAGYARD_TOKEN", ADMIN_TOKEN);
  const late = serverBackend({ url }).save([{ op: "set", flag: "search", enabled: false }], { digest });
  await expect(late).rejects.toMatchObject({ code: "stale" });
  expect(isOn("search")).toBe(true);
});

test("overrides are set and reset, and explain follows the context", async () => {
  const { flagyard, save } = await project();
  const constraints = [{ contextName: "plan", operator: "IN", values: ["pro"] }];
  await save(
    { op: "define-workspace", workspace: "acme", definition: {} },
    {
      op: "rules",
      flag: "search",
      rules: [{ name: "userWithId", parameters: { userIds: "7" }, constraints }],
    },
  );
  expect((await flagyard("explain search.semantic -u 7 -c plan=pro")).stdout).toMatch(
    /is on .*\n.*\n +search +on +Rule 1 matches/,
  );
  expect(JSON.parse((await flagyard("explain search.semantic -u 7 --json")).stdout)).toMatchObject({
    enabled: false,
    chain: [{ reason: { type: "requirement" } }, { flag: "search", text: "No rule matches" }],
  });
  expect((await flagyard("feature search off -w acme")).stdout).toContain(
    "search.semantic: off for acme, because search goes off",
  );
  expect((await flagyard("list -w acme")).stdout).toMatch(/^search +off +Off by the workspace's override/m);
  expect((await flagyard("explain search -w acne")).stderr).toContain("Did you mean 'acme'?");
  expect((await flagyard("feature search reset -w acme")).stdout).toContain("Clear the override of");
});

test("a backend token reads and cannot write", async () => {
  const { flagyard, call } = await project();
  const token = await call("POST", "/api/tokens", { name: "app", type: "backend", environment: "staging" });
  const env = { FLAGYARD_TOKEN: token.body.secret, FLAGYARD_ADMIN_TOKEN: "" };
  expect((await flagyard("list", env)).stdout).toContain("3 flags in staging");
  const { code, stderr } = await flagyard("feature search off", env);
  expect([code, stderr]).toEqual([1, expect.stringContaining("The token came from FLAGYARD_TOKEN.")]);
  expect(stderr).not.toContain(token.body.secret);
});

test("beside an app's token the admin's writes, in the app's environment", async () => {
  const { flagyard, call, isOn } = await project();
  const token = await call("POST", "/api/tokens", { name: "app", type: "backend", environment: "staging" });
  const env = { FLAGYARD_TOKEN: token.body.secret };
  for (const line of ["sync --yes", "export", "list -e production", "feature search off"])
    expect(await flagyard(line, env)).toMatchObject({ code: 0 });
  expect([isOn("search", "staging"), isOn("search")]).toEqual([false, true]);
  expect((await flagyard("list", { ...env, FLAGYARD_ADMIN_TOKEN: "revoked" })).stdout).toContain(
    "in staging",
  );
});

test("sync shows the difference first, and keeps what admins set", async () => {
  const { flagyard, folder, service, save, isOn } = await project({ synced: false });
  expect(await flagyard("sync")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("+ Create search."),
  });
  expect((await flagyard("sync --dry-run")).code).toBe(0);
  expect(service.cache.get().flags.size).toBe(0);
  await flagyard("sync --yes");
  await save(
    { op: "set", flag: "search", enabled: false },
    {
      op: "edit",
      flag: "search",
      definition: { description: "By an admin", category: "core", tags: ["team:a"] },
    },
    { op: "create", flag: "by-hand" },
  );
  expect(await flagyard("sync")).toMatchObject({
    code: 0,
    stdout: expect.stringContaining("Nothing to change"),
    stderr: expect.stringContaining("left alone: by-hand"),
  });

  const edited = {
    ...flags,
    search: { default: true, label: "Search" },
    reports: { default: true, requires: ["search"] },
  };
  writeFiles(folder, { "flags.json": JSON.stringify({ flags: edited }) });
  const { stdout } = await flagyard("sync --yes");
  expect(stdout).toContain("~ Edit reports: make it require search.");
  expect(stdout).toMatch(/^In development:\n {2}reports: everyone → nobody.*\nChanges:/);
  expect(service.cache.get().flags.get("search")).toMatchObject({
    label: "Search",
    description: "By an admin",
    category: "core",
    tags: ["team:a"],
  });
  expect(isOn("search")).toBe(false);
});

test("an export, imported elsewhere, gives the same flags", async () => {
  const source = await project();
  const target = await project({ synced: false });
  await source.save({ op: "set", flag: "search", enabled: false });
  const file = join(source.folder, "all.yaml");
  await source.flagyard(["export", "-o", file]);
  expect((await source.flagyard("export --format yaml")).stdout).toBe(readFileSync(file, "utf8"));
  expect((await source.flagyard("export --format xml")).code).toBe(1);

  expect((await target.flagyard(["import", file, "--dry-run"])).stdout).toContain("+ Create reports.");
  expect((await target.flagyard(["import", file, "--yes", "--query", "dryRun=true"])).code).toBe(1);
  expect(target.service.cache.get().flags.size).toBe(0);
  await target.flagyard(["import", file, "--yes"]);
  expect((await target.flagyard("list")).stdout).toBe((await source.flagyard("list")).stdout);
  writeFiles(target.folder, { "bad.yaml": "flags:\n  a:\n    default: maybe" });
  expect((await target.flagyard("import bad.yaml")).stderr).toContain("bad.yaml: Line 3");
});

test("a plan names the environment that it switches, and says when that is protected", async () => {
  const { flagyard, folder, save } = await project();
  await save({ op: "define-environment", name: "production", definition: { protected: true } });
  const file = { features: [{ name: "reports", enabled: false }], query: { environment: "production" } };
  writeFiles(folder, { "unleash.json": JSON.stringify(file) });
  const { stdout, stderr } = await flagyard("import unleash.json --dry-run");
  expect(stdout).toContain("In production:\n  reports: everyone → nobody\n");
  expect(stderr).toContain("needs approval in production");
  expect((await flagyard("import unleash.json --yes")).code).toBe(3);
  expect((await flagyard("import unleash.json --yes --emergency Outage")).code).toBe(0);
});

test("list gives the reach that a flag inherits", async () => {
  const { flagyard, save } = await project();
  const limit = (rollout: string) =>
    save({ op: "rules", flag: "search", rules: [{ name: "flexibleRollout", parameters: { rollout } }] });
  await limit("10");
  expect((await flagyard("list")).stdout).toMatch(
    /^search.semantic +about 10% +About 10%, because search is limited;/m,
  );
  await limit("0");
  const { stdout } = await flagyard("list");
  expect(stdout).toMatch(/^search +off +Switched on, but off: its rules match nobody/m);
  expect(stdout).toMatch(/^search.semantic +off +Switched on, but off: the rules of search match nobody/m);
  expect(JSON.parse((await flagyard("list --json")).stdout).flags[2]).toMatchObject({
    enabled: true,
    active: true,
    reach: "nobody",
  });
  expect((await flagyard("feature search.semantic on")).stderr).toContain("will still be off");
});

test("the workflow in the docs saves what its comment showed, or nothing", async () => {
  const { folder, url, save, service } = await project();
  const page = readFileSync(join(packageRoot(), "docs/cli.md"), "utf8");
  const { steps } = parse(/^```yaml\n(.*?)^```/ms.exec(page)[1]).jobs.flags;
  // This `gh` keeps the comments in a file.
  writeFiles(folder, {
    "package.json": "{}",
    "node_modules/.bin/gh": '#!/bin/sh\nif [ "$1" = pr ]; then cat "$5" >> comments; else cat comments; fi\n',
  });
  const bin = join(folder, "node_modules/.bin");
  chmodSync(join(bin, "gh"), 0o755);
  symlinkSync(FLAGYARD_BIN, join(bin, "flagyard"));
  const env = {
    PATH: `${bin}:${process.env.PATH}`,
    HOME: folder,
    npm_config_update_notifier: "false",
    FLAGYARD_URL: url,
    FLAGYARD_TOKEN: ADMIN_TOKEN,
    PR: "7",
  };
  const step = (name: string) =>
    new Promise((resolve) => {
      const { run } = steps.find((each) => each.name === name);
      const child = execFile("bash", ["-ec", run], { cwd: folder, env }, (_, __, stderr) =>
        resolve({ code: child.exitCode, stderr }),
      );
    });
  const propose = (requires: string[]) =>
    writeFiles(folder, {
      "flags.json": JSON.stringify({ flags: { ...flags, reports: { default: true, requires } } }),
    });
  const requires = () => service.cache.get().flags.get("reports").requires;
  const refused = { code: 1, stderr: expect.stringContaining("no longer the plan") };

  await save({ op: "set", flag: "search.semantic", enabled: false });
  propose(["search.semantic"]);
  expect(await step("Apply")).toMatchObject(refused);
  expect(await step("Plan")).toMatchObject({ code: 0 });
  expect(readFileSync(join(folder, "comments"), "utf8")).toContain(
    "In development:\n  reports: everyone → nobody",
  );

  await save({ op: "set", flag: "search", enabled: false, environment: "production" });
  const { revision } = service.cache.get();
  expect(await step("Apply")).toMatchObject(refused);
  expect([service.cache.get().revision, requires()]).toEqual([revision, []]);

  await step("Plan");
  await save({ op: "create", flag: "unrelated", definition: { default: true } });
  expect(await step("Apply")).toMatchObject({ code: 0 });
  expect(requires()).toEqual(["search.semantic"]);
});

test("an export to a .csv file is the history", async () => {
  const { flagyard, folder } = await project();
  const file = join(folder, "history.csv");
  await flagyard(["export", "-o", file]);
  expect(readFileSync(file, "utf8")).toContain('"revision","at"');
});

test("the preview's warnings are printed once, and stand in the Markdown", async () => {
  const { flagyard, save } = await project();
  const constraints = [{ contextName: "country", operator: "IN", values: ["de"], caseInsensitive: true }];
  await save({
    op: "put",
    flag: "reports",
    state: { enabled: false, rules: [{ name: "default", constraints }] },
  });
  const { stdout, stderr } = await flagyard("feature reports on --dry-run --markdown");
  expect(stdout).toMatch(/#### Warnings.*caseInsensitive is ignored on IN/s);
  expect(stderr.match(/Warning: Rule 1 of 'reports'/g)).toHaveLength(1);
});

test("sync creates a registry's teams and keeps other owners, and stale lists by owner", async () => {
  const { flagyard, folder, call, save } = await project();
  await call("PUT", "/api/teams/billing", {});
  await save({ op: "edit", flag: "reports", definition: { owner: "billing", expiresAt: "2020-02-01" } });
  const search = { ...flags.search, owner: "platform", expiresAt: "2020-01-01" };
  writeFiles(folder, { "flags.json": JSON.stringify({ flags: { ...flags, search } }) });
  expect((await flagyard("sync --yes")).stderr).toContain("The team 'platform' is created");
  expect((await flagyard("stale")).stdout).toContain(
    "billing:\n  reports  expired on 2020-02-01\n\nplatform:\n  search  expired on 2020-01-01",
  );
});
