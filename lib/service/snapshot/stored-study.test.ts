import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { expect, test } from "vitest";
import { stateOf } from "@/lib/engine/model/snapshot";
import { openApi } from "@/test/api-client";
import { createDatabase, query } from "@/test/database";
import { tempFolder } from "@/test/machine";
import { openTestService } from "@/test/service";
import { restoreBackup } from "../backup/restore-backup";
import { writeBackup } from "../backup/write-backup";
import { loadSnapshot } from "./load-snapshot";

test("a rollout's plan survives replay, load and backup, and neither an export nor a revert brings it back", async () => {
  const { call, service, databaseUrl } = await openApi();
  const replica = (await openTestService({ DATABASE_URL: databaseUrl })).service;
  async function post(path, body) {
    const answer = await call("POST", `/api/${path}`, body);
    expect(answer.body.error).toBeUndefined();
    return answer.body;
  }
  const save = (...operations) => post("changes", { operations, environment: "staging" });
  const stateIn = (snapshot) => stateOf(snapshot, "beta", "staging");
  async function stage() {
    await Promise.all([replica.cache.sync(), service.cache.sync()]);
    const loaded = stateIn(await loadSnapshot(replica.db));
    for (const { cache } of [service, replica]) expect(stateIn(cache.get())).toEqual(loaded);
    return loaded.study?.stage;
  }
  const start = {
    op: "rollout",
    flag: "beta",
    stages: [5, 50].map((percent) => ({ percent, minSeconds: 3600 })),
  };
  await save({ op: "create", flag: "beta" }, start);
  expect(await stage()).toBe(0);
  await save({ op: "advance", flag: "beta", percent: 50 });
  expect(await stage()).toBe(1);
  expect(JSON.stringify((await call("GET", "/api/export")).body)).not.toContain("minSeconds");

  const path = join(tempFolder(), "backup.gz");
  await writeBackup(databaseUrl, (bytes) => writeFile(path, bytes));
  const DATABASE_URL = await createDatabase();
  await restoreBackup(DATABASE_URL, path);
  const restored = (await openTestService({ DATABASE_URL })).service;
  expect(stateIn(restored.cache.get())).toEqual(stateIn(service.cache.get()));

  const { revision } = await save({ op: "end-study", flag: "beta" });
  expect((await post(`revisions/${revision}/revert`, {})).changes).toEqual([]);
  expect(await stage()).toBeUndefined();

  await save({ op: "set", flag: "beta", enabled: false }, start);
  const deleted = await save({ op: "define-environment", name: "staging", definition: null });
  await post(`revisions/${deleted.revision}/revert`, {});
  expect(await stage()).toBeUndefined();

  await save(start);
  await query(databaseUrl, `update flag_states set study = '{"kind":"rollout"}' where study is not null`);
  expect(await stage()).toBeUndefined();
});
