import type { Queryable } from "@/db/connection";
import { type BriefRow, requestEvents } from "@/db/schema/requests";
import type { RequestEvent } from "@/lib/engine/model/request";
import type { Settings } from "@/lib/system/settings";
import { mailRequestEvent } from "../mail/mail-request-event";
import { queueRequestEvent } from "../webhooks/queue-request-event";

/** Called in the transaction that made the event happen. */
export async function announce(
  tx: Queryable,
  settings: Settings,
  row: BriefRow,
  event: RequestEvent,
): Promise<void> {
  const { type, request, actor, text } = event;
  await tx.insert(requestEvents).values({ request: request.id, type, actor, text });
  await queueRequestEvent(tx, event);
  if (settings.mail) await mailRequestEvent(tx, row, event);
}
