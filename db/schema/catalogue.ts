import { sql } from "drizzle-orm";
import { bigint, boolean, check, integer, pgTable, text } from "drizzle-orm/pg-core";
import type { Constraint } from "../../lib/engine/model/targeting";
import type { FlagKind } from "../../lib/engine/model/types";
import type { ValueType } from "../../lib/engine/model/values";
import { instant, jsonText, list } from "../columns";

export const flags = pgTable(
  "flags",
  {
    key: text("key").primaryKey(),
    sequence: bigint("sequence", { mode: "number" }).generatedByDefaultAsIdentity(),
    label: text("label").notNull().default(""),
    description: text("description").notNull().default(""),
    category: text("category").notNull().default("general"),
    kind: text("kind").$type<FlagKind>().notNull().default("release"),
    default: boolean("default_enabled").notNull().default(false),
    requires: list("requires"),
    cascadesOff: list("cascades_off"),
    requiredEnvVars: list("required_env_vars"),
    dockerProfiles: list("docker_profiles"),
    hostedOnly: boolean("hosted_only").notNull().default(false),
    serverOnly: boolean("server_only").notNull().default(false),
    tags: list("tags"),
    environment: text("environment"),
    archived: boolean("archived").notNull().default(false),
    type: text("type").$type<ValueType>(),
    fallback: jsonText("fallback"),
    schema: jsonText("schema"),
    owner: text("owner"),
    /** As it was written: a date, or an instant. */
    expiresAt: text("expires_at"),
    createdAt: instant("created_at").notNull().defaultNow(),
    updatedAt: instant("updated_at").notNull().defaultNow(),
  },
  (table) => [
    check("flags_kind", sql`${table.kind} in ('release', 'experiment', 'operational', 'entitlement')`),
    check("flags_expires_at", sql`${table.expiresAt} ~ '^[0-9]{4}-[0-9]{2}-[0-9]{2}(T.+)?$'`),
    check("flags_type", sql`${table.type} in ('string', 'number', 'json')`),
    check("flags_fallback", sql`(${table.fallback}::jsonb is null) = (${table.type} is null)`),
    check(
      "flags_schema",
      sql`${table.schema} is null or (${table.type} is not null and jsonb_typeof(${table.schema}::jsonb) = 'object')`,
    ),
  ],
);

export const packs = pgTable("packs", {
  key: text("key").primaryKey(),
  sequence: bigint("sequence", { mode: "number" }).generatedByDefaultAsIdentity(),
  label: text("label").notNull().default(""),
  description: text("description").notNull().default(""),
  flags: list("flags"),
});

export const segments = pgTable("segments", {
  id: integer("id").primaryKey(),
  name: text("name").notNull(),
  description: text("description").notNull().default(""),
  constraints: list<Constraint>("constraints"),
});

export const categories = pgTable("categories", {
  name: text("name").primaryKey(),
  description: text("description").notNull().default(""),
  position: integer("position").notNull().default(0),
});

export const environments = pgTable("environments", {
  name: text("name").primaryKey(),
  protected: boolean("protected").notNull().default(false),
  ownersApprove: boolean("owners_approve").notNull().default(false),
  position: integer("position").notNull().default(0),
});

export const workspaces = pgTable("workspaces", {
  name: text("name").primaryKey(),
  label: text("label").notNull().default(""),
});
