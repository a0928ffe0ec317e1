import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { gzipSync } from "node:zlib";
import { describe, expect, onTestFinished, test } from "vitest";
import { webhooks } from "@/db/schema/webhooks";
import { readStateFile } from "@/lib/formats/state-file";
import { createClient } from "@/lib/sdk";
import { restoreBackup } from "@/lib/service/backup/restore-backup";
import { importFile } from "@/lib/service/files/import-file";
import { listHistory } from "@/lib/service/history/list-history";
import { approveRequest } from "@/lib/service/requests/decide";
import { readRequest } from "@/lib/service/requests/read-request";
import { saveRequest } from "@/lib/service/requests/save-request";
import { watchRequests } from "@/lib/service/requests/watch-requests";
import { readSecrets } from "@/lib/service/webhooks/secrets";
import { freePort } from "@/lib/system/free-port";
import { ADMIN_TOKEN, openApi } from "../api-client";
import { createDatabase, query } from "../database";
import { tempFolder } from "../machine";
import { userActor } from "../service";
import { addUser, logIn } from "../users";
import { AWKWARD_TEXT, FILL_SETTINGS } from "./fill";

const RELEASES = join(import.meta.dirname, "releases");
const { FLAGYARD_ENVIRONMENT, FLAGYARD_ENCRYPTION_KEY } = FILL_SETTINGS;

async function expectAnswers(release, options) {
  const client = createClient({ environment: FLAGYARD_ENVIRONMENT, log: () => {}, ...options });
  onTestFinished(() => client.close());
  await client.ready();
  expect(client.isEnabled("search.semantic")).toBe(true);
  expect(client.isEnabled("search.semantic", { workspace: "acme" })).toBe(false);
  expect(client.isEnabled("beta", { userId: "7" })).toBe(true);
  expect(client.isEnabled("beta", { userId: "8" })).toBe(false);
  expect(client.isEnabled("reports")).toBe(false);
  if (release === "0.1.0") return;
  expect(client.getValue("upload-limit")).toBe(25);
  expect(["1", "2", "3", "4"].map((userId) => client.getValue("page-size", { userId }))).toEqual([
    20, 20, 20, 50,
  ]);
}

async function openBackup(path) {
  const [DATABASE_URL, backup] = [await createDatabase(), join(tempFolder(), "backup.gz")];
  writeFileSync(backup, gzipSync(readFileSync(path)));
  await restoreBackup(DATABASE_URL, backup);
  return openApi({ DATABASE_URL, FLAGYARD_ENVIRONMENT, FLAGYARD_ENCRYPTION_KEY });
}

describe.each(readdirSync(RELEASES))("what %s stored", (release) => {
  const pathOf = (name) => join(RELEASES, release, name);
  const read = (name) => readFileSync(pathOf(name));

  test("its database gives the same answers, and keeps its users, token, history and open request", async () => {
    const { service, admin, url } = await openBackup(pathOf("backup.txt"));

    await expectAnswers(release, { url, token: read("example-token.txt").toString().trim() });
    expect(service.cache.get().flags.get("search").description).toBe(AWKWARD_TEXT);
    expect(await logIn(service, "admin@example.test")).toHaveProperty("id");
    await expect(logIn(service, "admin@example.test", "not the password")).rejects.toThrow();
    expect(await listHistory(admin, { comment: "Index rebuild" })).toMatchObject({
      entries: [
        {
          revision: 4,
          changes: [
            { change: { flag: "search", environment: "staging", from: true, to: false } },
            { change: { flag: "search.semantic", environment: "staging", from: true, to: false } },
          ],
        },
      ],
    });

    const reviewer = (await addUser(admin, "reviewer", "editor")).context;
    await approveRequest(reviewer, 1, { digest: (await readRequest(reviewer, 1)).preview.digest });
    const revision = service.cache.get().revision + 1;
    expect(await saveRequest(reviewer, 1)).toMatchObject({
      revision,
      changes: [{ flag: "reports", to: true }],
    });
  });

  test.skipIf(release === "0.1.0")(
    "its rollout, experiment, schedule, team and encrypted webhook carry on",
    async () => {
      const { service, call } = await openBackup(pathOf("backup.txt"));
      const get = async (path) => (await call("GET", `/api/${path}`)).body;
      expect(await get("rollouts/1")).toMatchObject({ flag: "checkout", status: "running", percent: 50 });
      expect(await get("experiments/2")).toMatchObject({
        flag: "page-size",
        control: "size-20",
        status: "running",
      });
      expect(await get("requests/2")).toMatchObject({ status: "approved", at: "2099-01-01T00:00:00.000Z" });
      expect((await get("teams")).data).toMatchObject([{ name: "discovery", group: "developers" }]);
      expect(service.cache.get().flags.get("beta").owner).toBe("discovery");
      const [webhook] = await service.db.select().from(webhooks);
      expect(webhook.secret).toBe("");
      expect(readSecrets(service.settings, webhook).secret).toMatch(/^whsec_/);
    },
  );

  test("its export imports", async () => {
    const { admin, url } = await openApi({ FLAGYARD_ENVIRONMENT });
    await importFile(admin, read("export.json"));
    await expectAnswers(release, { url, token: ADMIN_TOKEN });
  });

  test("its SDK storage answers while the server is down", async () => {
    const storage = { read: () => read("sdk-storage.json").toString(), write() {} };
    await expectAnswers(release, { url: `http://127.0.0.1:${await freePort()}`, token: "unused", storage });
  });

  test("its state file reads", async () => {
    const { entries } = await readStateFile(pathOf(".flagyard-flags.json"));
    expect(Object.fromEntries(entries)).toMatchObject({
      search: { enabled: false, changedAt: expect.any(String) },
      beta: { enabled: true, changedAt: expect.any(String) },
    });
  });
});

test("an approval from 0.1.0 holds where its reviewer saw every effect, and otherwise reopens and says why", async () => {
  const { service, admin, as, call, databaseUrl } = await openBackup(
    join(RELEASES, "0.1.0", "backup-with-approvals.txt"),
  );
  const unseen = "It dates from before reviews showed effects, so nobody has seen these:";
  const statuses = async () =>
    (await call("GET", "/api/requests")).body.data.map(({ status, reason }) => [status, reason]).reverse();
  onTestFinished(watchRequests(service).close);
  await expect.poll(statuses).toEqual([
    ["approved", null],
    ["open", `${unseen} boards: everyone → nobody in production.`],
    ["open", `${unseen} beta: nobody → some in production.`],
    ["approved", null],
    ["held", expect.stringContaining(`${unseen} mail: everyone → nobody in development.`)],
    ["open", null],
  ]);

  expect((await saveRequest(admin, 1)).effects).toHaveLength(2);
  await query(databaseUrl, "update proposals set run_at = now() where id = 4");
  await expect.poll(async () => (await readRequest(admin, 4)).status).toBe("saved");
  const approve = async (who, id) =>
    approveRequest(who, id, { digest: (await readRequest(who, id)).preview.digest });
  await approve((await addUser(admin, "second", "editor")).context, 2);
  expect((await saveRequest(admin, 2)).effects.map(({ flag }) => flag)).toEqual(["projects", "boards"]);
  // Sent with a token that the author's token had made.
  await expect(approve(as(userActor("admin", "author")), 6)).rejects.toThrow("Nobody approves their own");
});
