import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { buffer } from "node:stream/consumers";
import { gunzipSync } from "node:zlib";
import { Webhook } from "standardwebhooks";
import { expect, onTestFinished, test } from "vitest";
import { readSettings } from "@/lib/system/settings";
import { createDatabase, query } from "@/test/database";
import { startReceiver } from "@/test/receiver";
import { openTestService } from "@/test/service";
import { restoreBackup } from "../backup/restore-backup";
import { writeBackup } from "../backup/write-backup";
import { saveChanges } from "../changes/save-changes";
import { encryptWebhooks } from "./encrypt-webhooks";
import { listWebhooks } from "./list-webhooks";
import { createWebhook, editWebhook, replaceWebhookSecret } from "./manage-webhooks";
import { UNREADABLE } from "./secrets";
import { sendNext } from "./send/send-next";
import { testWebhook } from "./test-webhook";

const [OLD, NEW] = ["a1", "b2"].map((byte) => byte.repeat(32));

/** A replica that has been through the stored webhooks once. */
async function start(key, DATABASE_URL?) {
  const env = { FLAGYARD_WEBHOOKS_ALLOW_PRIVATE: "true", FLAGYARD_ENCRYPTION_KEY: key, DATABASE_URL };
  const replica = await openTestService(env);
  await encryptWebhooks(replica.service).close();
  return replica;
}

async function setUp(key) {
  const first = await start(key);
  const receiver = await startReceiver();
  onTestFinished(receiver.stop);
  const { id, secret } = await createWebhook(first.admin, { name: "Hook", url: receiver.url });
  await saveChanges(first.admin, { operations: [{ op: "create", flag: "search" }] });
  const send = ({ service }) => sendNext(service, id, new AbortController().signal);
  async function expectDelivery(replica, signedWith = secret) {
    await send(replica);
    expect(receiver.received).toMatchObject([{ path: "/hooks/a-secret-path" }]);
    const [{ body, headers }] = receiver.received;
    new Webhook(signedWith).verify(body, headers);
  }
  const stored = () => query(first.databaseUrl, "select * from webhooks");
  return { ...first, id, secret, receiver, send, expectDelivery, stored };
}

test("a webhook is encrypted once a key appears, moves to a new key, and is restored from a backup that hides it", async () => {
  const { databaseUrl, secret, receiver, stored, expectDelivery } = await setUp("");
  expect(await stored()).toMatchObject([
    { url: receiver.url, secret, encrypted_url: null, encrypted_secret: null },
  ]);
  const replicas = [await start(OLD, databaseUrl), await start(`${NEW}, ${OLD}`, databaseUrl)];
  const rotated = await stored();
  await encryptWebhooks(replicas[1].service).close();
  expect(await stored()).toEqual(rotated);

  const folder = mkdtempSync(join(tmpdir(), "flagyard-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  let backup;
  await writeBackup(databaseUrl, async (bytes) => {
    backup = await buffer(bytes);
  });
  const written = gunzipSync(backup) + JSON.stringify(replicas.map(({ logged }) => logged));
  for (const hidden of [secret, "a-secret-path", OLD, NEW]) expect(written).not.toContain(hidden);
  writeFileSync(join(folder, "backup.gz"), backup);
  const restored = await createDatabase();
  await restoreBackup(restored, join(folder, "backup.gz"));
  await expectDelivery(await start(NEW, restored));
});

test("with a wrong key or none, a replica says so and deliveries wait for one that has it", async () => {
  const first = await setUp(OLD);
  const before = await first.stored();
  expect(JSON.stringify(before)).not.toMatch(/whsec_|a-secret-path/);
  for (const key of [NEW, ""]) {
    const replica = await start(key, first.databaseUrl);
    expect(replica.logged).toContainEqual(expect.objectContaining({ webhook: "Hook", msg: UNREADABLE }));
    expect(await first.send(replica)).toBe(false);
    expect(await listWebhooks(replica.admin)).toMatchObject([{ pending: 1 }]);
    expect(await testWebhook(replica.admin, { id: first.id })).toMatchObject({ error: UNREADABLE });
  }
  expect(await first.stored()).toEqual(before);
  await first.expectDelivery(first);
});

test("after a key is lost, the URL and a new secret bring back what waited", async () => {
  const { databaseUrl, id, receiver, stored, expectDelivery } = await setUp(OLD);
  const replica = await start(NEW, databaseUrl);
  await editWebhook(replica.admin, { id, url: receiver.url });
  const { secret } = await replaceWebhookSecret(replica.admin, { id: id.toUpperCase() });
  expect(JSON.stringify(await stored())).not.toMatch(/whsec_|a-secret-path/);
  await expectDelivery(replica, secret);
});

test.each(["a password", `${OLD},${NEW.slice(1)}`, " "])(
  "the key %j is refused without being repeated",
  (key) => {
    expect(() => readSettings({ FLAGYARD_ENCRYPTION_KEY: key })).toThrow(
      /^FLAGYARD_ENCRYPTION_KEY must be 64 hex digits, as .* prints, or several such keys with commas between\.$/,
    );
  },
);
