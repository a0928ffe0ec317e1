import { bigint, integer, jsonb, text, timestamp, uuid } from "drizzle-orm/pg-core";
import type { DeliveryStatus } from "../lib/engine/model/webhook-events";

// The return types are Drizzle's column builders, which only inference can spell.

/** To the millisecond, so that it survives a trip through a JavaScript Date. */
export const instant = (name: string) => timestamp(name, { withTimezone: true, precision: 3 });

export const list = <Item = string>(name: string) =>
  jsonb(name).$type<readonly Item[]>().notNull().default([]);

/** What lib/service/outbox needs of a row that is to be sent. */
export const outboxColumns = () => ({
  id: uuid("id").primaryKey().defaultRandom(),
  position: bigint("position", { mode: "number" }).notNull().generatedAlwaysAsIdentity(),
  createdAt: instant("created_at").notNull().defaultNow(),
  status: text("status").$type<DeliveryStatus>().notNull().default("pending"),
  attempts: integer("attempts").notNull().default(0),
  nextAttemptAt: instant("next_attempt_at").defaultNow(),
  lastAttemptAt: instant("last_attempt_at"),
  error: text("error"),
});

/** JSON as text. In jsonb, the driver cannot tell JSON's null from none, and Drizzle reads the string "10" as 10. */
export const jsonText = (name: string) => text(name);

export function toJsonText(value: unknown): string | null {
  return value === undefined ? null : JSON.stringify(value);
}

export function fromJsonText<Value>(stored: string | null): Value | undefined {
  return stored === null ? undefined : JSON.parse(stored);
}
