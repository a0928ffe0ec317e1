import { sql } from "drizzle-orm";
import { boolean, check, index, integer, jsonb, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import type { Study } from "../../lib/engine/model/studies";
import type { Rule, Variant } from "../../lib/engine/model/targeting";
import type { Source } from "../../lib/engine/model/types";
import { instant, jsonText, list } from "../columns";
import { environments, flags, workspaces } from "./catalogue";

const flag = () =>
  text("flag")
    .notNull()
    .references(() => flags.key, { onDelete: "cascade" });

const environment = () =>
  text("environment")
    .notNull()
    .references(() => environments.name, { onDelete: "cascade" });

/** On an update, a trigger sets `version`, `updated_at` and `updated_by`. */
export const flagStates = pgTable(
  "flag_states",
  {
    flag: flag(),
    environment: environment(),
    enabled: boolean("enabled").notNull(),
    rules: list<Rule>("rules"),
    variants: list<Variant>("variants"),
    source: text("source").$type<Source>().notNull().default("local"),
    value: jsonText("value"),
    study: jsonb("study").$type<Study>(),
    version: integer("version").notNull().default(1),
    updatedAt: instant("updated_at").notNull().defaultNow(),
    updatedBy: text("updated_by").notNull().default(""),
  },
  (table) => [
    primaryKey({ columns: [table.flag, table.environment] }),
    check("flag_states_source", sql`${table.source} in ('local', 'remote')`),
    check("flag_states_value", sql`${table.value} is null or ${table.value}::jsonb is not null`),
    check(
      "flag_states_lists",
      sql`jsonb_typeof(${table.rules}) = 'array' and jsonb_typeof(${table.variants}) = 'array'`,
    ),
  ],
);

export const overrides = pgTable(
  "overrides",
  {
    flag: flag(),
    environment: environment(),
    workspace: text("workspace")
      .notNull()
      .references(() => workspaces.name, { onDelete: "cascade" }),
    enabled: boolean("enabled").notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.flag, table.environment, table.workspace] }),
    index("overrides_workspace").on(table.workspace),
  ],
);

/** Names only. A variable's value is never stored. */
export const confirmedEnvVars = pgTable(
  "confirmed_env_vars",
  { environment: environment(), name: text("name").notNull() },
  (table) => [primaryKey({ columns: [table.environment, table.name] })],
);
