import { type Column, eq, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { webhooks } from "@/db/schema/webhooks";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { WebhookEvent, WebhookFormat } from "@/lib/engine/model/webhook-events";
import type { Service } from "../context";

export type WebhookRow = typeof webhooks.$inferSelect;

export interface Webhook {
  id: string;
  name: string;
  /** The URL's origin. The rest may be a secret, and is never shown again. */
  target: string;
  format: WebhookFormat;
  events: readonly WebhookEvent[];
  environments: readonly string[];
  teams: readonly string[];
  enabled: boolean;
  createdBy: string;
  createdAt: string;
}

export type WebhookWithSecret = Webhook & { secret: string };

export function toWebhook(row: WebhookRow): Webhook {
  const { id, name, url, format, events, environments, teams, enabled, createdBy, createdAt } = row;
  const target = new URL(url).origin;
  return {
    id,
    name,
    target,
    format,
    events,
    environments,
    teams,
    enabled,
    createdBy,
    createdAt: createdAt.toISOString(),
  };
}

/** Text that is no UUID matches nothing, where PostgreSQL would raise an error. */
export function hasId(column: Column, id: string): SQL {
  return z.guid().safeParse(id).success ? eq(column, id) : sql`false`;
}

export function theWebhook([row]: WebhookRow[]): WebhookRow {
  if (!row) throw new FlagyardError("not_found", "There is no webhook with this id.");
  return row;
}

export async function findWebhook(db: Queryable, id: string): Promise<WebhookRow> {
  return theWebhook(await db.select().from(webhooks).where(hasId(webhooks.id, id)));
}

/** A transaction that is refused until flags are loaded: before that, there may not even be tables. */
export function guarded<Result>(service: Service, work: (tx: Queryable) => Promise<Result>): Promise<Result> {
  service.cache.get();
  return service.db.transaction(work);
}
