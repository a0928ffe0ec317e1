import { pgTable, text } from "drizzle-orm/pg-core";

/** Single values that all replicas share. */
export const instanceValues = pgTable("instance_values", {
  name: text("name").primaryKey(),
  value: text("value").notNull(),
});
