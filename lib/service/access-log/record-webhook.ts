import type { Queryable } from "@/db/connection";
import type { KnownActor } from "@/lib/access/actor";
import type { AccessAction, AccessChange, Facts } from "@/lib/access/log-entry";
import { toWebhook, type WebhookRow } from "../webhooks/webhook";
import { recordAccess } from "./record-access";

/** Only what the API shows too: no secret, and of the URL its origin. */
export function webhookFacts(row: WebhookRow): Facts {
  const { id: _id, createdBy: _createdBy, createdAt: _createdAt, ...facts } = toWebhook(row);
  return facts;
}

export function recordWebhook(
  tx: Queryable,
  actor: KnownActor,
  action: AccessAction & `webhook.${string}`,
  { id, name }: WebhookRow,
  details: Pick<AccessChange, "from" | "to" | "reason"> = {},
): Promise<void> {
  return recordAccess(tx, actor, { action, subject: name, subjectId: id, ...details });
}
