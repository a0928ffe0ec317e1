import { sql } from "drizzle-orm";
import { type AnyPgColumn, check, pgTable, text, uuid } from "drizzle-orm/pg-core";
import { instant } from "../columns";
import { environments } from "./catalogue";

/** Deleting a row revokes the token: a trigger tells every replica. */
export const tokens = pgTable(
  "tokens",
  {
    id: uuid("id").primaryKey().defaultRandom(),
    name: text("name").notNull(),
    type: text("type", { enum: ["admin", "backend", "frontend"] }).notNull(),
    environment: text("environment").references(() => environments.name, { onDelete: "cascade" }),
    role: text("role", { enum: ["editor", "viewer"] }),
    /** Names without a foreign key, so that no deletion widens a token. Null sets no limit. */
    environments: text("environments").array(),
    teams: text("teams").array(),
    /** The narrowed token that made it, and with which it ends. */
    parentId: uuid("parent_id").references((): AnyPgColumn => tokens.id, { onDelete: "cascade" }),
    secretHash: text("secret_hash").notNull().unique(),
    /** The secret's last characters, to tell which token a configuration holds. */
    hint: text("hint").notNull(),
    createdBy: text("created_by").notNull(),
    /** The email of the person behind it: whoever made it, or the owner of the token that did. */
    owner: text("owner"),
    createdAt: instant("created_at").notNull().defaultNow(),
    expiresAt: instant("expires_at"),
    lastUsedAt: instant("last_used_at"),
  },
  (table) => [
    check(
      "tokens_type",
      sql`${table.type} = 'admin' or (${table.type} in ('backend', 'frontend') and ${table.environment} is not null)`,
    ),
  ],
);
