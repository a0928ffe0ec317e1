import { sql } from "drizzle-orm";
import { check, index, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { instant } from "../columns";
import { users } from "./users";

export const teams = pgTable("teams", {
  name: text("name").primaryKey(),
  /** The single sign-on group that fills it. */
  group: text("sso_group"),
});

export const teamMembers = pgTable(
  "team_members",
  {
    team: text("team")
      .notNull()
      .references(() => teams.name, { onDelete: "cascade" }),
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    since: instant("since").notNull().default(sql`clock_timestamp()`),
    /** Only someone who joined through the group leaves with it. */
    via: text("via", { enum: ["hand", "group"] })
      .notNull()
      .default("hand"),
  },
  (table) => [
    primaryKey({ columns: [table.team, table.userId] }),
    index("team_members_user").on(table.userId),
    check("team_members_via", sql`${table.via} in ('hand', 'group')`),
  ],
);
