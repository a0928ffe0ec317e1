import { sql } from "drizzle-orm";
import { boolean, index, integer, json, pgTable, text, uuid } from "drizzle-orm/pg-core";
import type { WebhookEvent, WebhookFormat, WebhookMessage } from "../../lib/engine/model/webhook-events";
import { instant, list, outboxColumns } from "../columns";

export const webhooks = pgTable("webhooks", {
  id: uuid("id").primaryKey().defaultRandom(),
  name: text("name").notNull(),
  /** Only its origin when `encryptedUrl` is set. */
  url: text("url").notNull(),
  encryptedUrl: text("encrypted_url"),
  format: text("format").$type<WebhookFormat>().notNull(),
  /** Not hashed, because signing needs it. Empty when `encryptedSecret` is set. */
  secret: text("secret").notNull(),
  encryptedSecret: text("encrypted_secret"),
  /** An empty filter lets everything through. */
  events: list<WebhookEvent>("events"),
  environments: list("environments"),
  teams: list("teams"),
  enabled: boolean("enabled").notNull().default(true),
  createdBy: text("created_by").notNull(),
  createdAt: instant("created_at").notNull().defaultNow(),
  /** A replica is sending to it. The lease runs out if that replica dies. */
  leasedUntil: instant("leased_until"),
});

/** The outbox, and afterwards the log. A trigger on `revisions` adds the rows for saved changes. */
export const webhookDeliveries = pgTable(
  "webhook_deliveries",
  {
    ...outboxColumns(),
    webhookId: uuid("webhook_id")
      .notNull()
      .references(() => webhooks.id, { onDelete: "cascade" }),
    event: text("event").$type<WebhookMessage["type"]>().notNull(),
    /** Of saved changes, whose message is made at the first attempt. */
    revision: integer("revision"),
    message: json("message").$type<WebhookMessage>(),
    durationMs: integer("duration_ms"),
    responseStatus: integer("response_status"),
    responseBody: text("response_body"),
  },
  (table) => [
    index("webhook_deliveries_log").on(table.webhookId, table.position),
    index("webhook_deliveries_outbox")
      .on(table.webhookId, table.position)
      .where(sql`${table.status} = 'pending'`),
  ],
);
