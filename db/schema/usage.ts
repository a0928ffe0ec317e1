import { bigint, index, pgTable, primaryKey, text } from "drizzle-orm/pg-core";
import { instant } from "../columns";

/** Checks that SDKs reported, by the hour. Without a foreign key, so that writing them never waits for a save. */
export const usage = pgTable(
  "usage",
  {
    flag: text("flag").notNull(),
    environment: text("environment").notNull(),
    hour: instant("hour").notNull(),
    app: text("app").notNull(),
    /** Empty for checks that gave no variant. */
    variant: text("variant").notNull(),
    on: bigint("on_count", { mode: "number" }).notNull(),
    off: bigint("off_count", { mode: "number" }).notNull(),
  },
  (table) => [
    primaryKey({ columns: [table.flag, table.environment, table.hour, table.app, table.variant] }),
    index("usage_hour").on(table.hour),
  ],
);
