import { sql } from "drizzle-orm";
import { integer, jsonb, pgTable, text } from "drizzle-orm/pg-core";
import type { AccessAction, AccessEntry, Facts } from "../../lib/access/log-entry";
import { instant } from "../columns";

/** Append-only. It names actors and subjects without a foreign key, because it outlives them. */
export const accessLog = pgTable("access_log", {
  id: integer("id").primaryKey().generatedByDefaultAsIdentity(),
  at: instant("at").notNull().default(sql`clock_timestamp()`),
  actor: text("actor").notNull(),
  actorType: text("actor_type").$type<AccessEntry["actorType"]>().notNull(),
  actorId: text("actor_id"),
  action: text("action").$type<AccessAction>().notNull(),
  subject: text("subject").notNull(),
  subjectId: text("subject_id"),
  from: jsonb("from_value").$type<Facts>(),
  to: jsonb("to_value").$type<Facts>(),
  reason: text("reason"),
});
