import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, text, timestamp, uuid } from "drizzle-orm/pg-core";
import type { EnvironmentRoles } from "../../lib/access/actor";

export const users = pgTable(
  "users",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    email: text("email").notNull().unique(),
    name: text("name").notNull(),
    role: text("role", { enum: ["admin", "editor", "viewer", "workspace-admin"] }).notNull(),
    environmentRoles: jsonb("environment_roles").$type<EnvironmentRoles>().notNull().default({}),
    /** Null while an invitation or a reset is open, and for someone who has only used single sign-on. */
    passwordHash: text("password_hash"),
    /** Until then the password counts even with password sign-in off. Only the server's operator can cause this. */
    recoveryUntil: timestamp("recovery_until", { withTimezone: true }),
    wantsMail: boolean("wants_mail").notNull().default(true),
    connectHintDismissed: boolean("connect_hint_dismissed").notNull().default(false),
    createdAt: timestamp("created_at", { withTimezone: true }).notNull().defaultNow(),
    lastSignInAt: timestamp("last_sign_in_at", { withTimezone: true }),
  },
  (table) => [check("users_role", sql`${table.role} in ('admin', 'editor', 'viewer', 'workspace-admin')`)],
);

/** The cookie names a row here, so deleting the row ends the session at once. */
export const sessions = pgTable(
  "sessions",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    expiresAt: timestamp("expires_at", { withTimezone: true }).notNull(),
  },
  (table) => [index("sessions_user").on(table.userId)],
);

export const accountLinks = pgTable("account_links", {
  tokenHash: text("token_hash").primaryKey(),
  /** A second token for the same link, made when it is mailed. Using either ends both. */
  mailedTokenHash: text("mailed_token_hash"),
  purpose: text("purpose", { enum: ["setup", "invite", "reset"] }).notNull(),
  /** Null for a set-up link. */
  userId: uuid("user_id")
    .unique()
    .references(() => users.id, { onDelete: "cascade" }),
  expiresAt: timestamp("expires_at", { withTimezone: true }).notNull(),
});

export const signInAttempts = pgTable("sign_in_attempts", {
  key: text("key").primaryKey(),
  count: integer("count").notNull(),
  expiresAt: timestamp("expires_at", { withTimezone: true }).notNull(),
});
