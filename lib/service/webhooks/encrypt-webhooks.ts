import { eq } from "drizzle-orm";
import { webhooks } from "@/db/schema/webhooks";
import type { Service } from "../context";
import { type Job, repeat } from "../repeat";
import { readSecrets, storedSecret, storedUrl, UNREADABLE } from "./secrets";
import type { WebhookRow } from "./webhook";

/**
 * Brings every webhook under the first key, and logs those that no key opens.
 * It repeats because a restore, or a replica with older settings, can store others at any time.
 */
export function encryptWebhooks(service: Service, pauseMs = 60_000): Job {
  const { db, settings, log } = service;
  const firstKey = { encryptionKeys: settings.encryptionKeys.slice(0, 1) };
  const isCurrent = (row: WebhookRow): boolean =>
    Boolean(row.encryptedUrl && row.encryptedSecret && readSecrets(firstKey, row));

  function encryptAnew(id: string): Promise<boolean> {
    const own = eq(webhooks.id, id);
    return db.transaction(async (tx) => {
      const [row] = await tx.select().from(webhooks).where(own).for("no key update");
      const secrets = row && readSecrets(settings, row);
      if (!secrets) return false;
      const stored = {
        ...storedUrl(settings, id, secrets.url),
        ...storedSecret(settings, id, secrets.secret),
      };
      await tx.update(webhooks).set(stored).where(own);
      return true;
    });
  }

  return repeat(service, pauseMs, async () => {
    for (const row of await db.select().from(webhooks)) {
      const named = { webhookId: row.id, webhook: row.name };
      if (!readSecrets(settings, row)) log.error(named, UNREADABLE);
      else if (settings.encryptionKeys.length > 0 && !isCurrent(row) && (await encryptAnew(row.id)))
        log.info(named, "Webhook encrypted");
    }
  });
}
