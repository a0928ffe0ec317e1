import { webhookDeliveries, webhooks } from "@/db/schema/webhooks";
import type { Service } from "../../context";
import { emptyOutbox } from "../../outbox/empty-outbox";
import type { Job } from "../../repeat";
import { readSecrets } from "../secrets";
import { isReady, sendNext } from "./send-next";

export function sendWebhooks(service: Service, pauseMs = 1_000): Job {
  return emptyOutbox(service, pauseMs, {
    outbox: webhookDeliveries,
    async ready() {
      const rows = await service.db.select().from(webhooks).where(isReady);
      // Without its key, a webhook's deliveries wait and use up no attempt.
      return rows.filter((row) => readSecrets(service.settings, row)).map(({ id }) => id);
    },
    sendNext: (id, cutOff) => sendNext(service, id, cutOff),
  });
}
