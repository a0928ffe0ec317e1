import { sql } from "drizzle-orm";
import { index, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { outboxColumns } from "../columns";
import { flags } from "./catalogue";
import { accountLinks, users } from "./users";

/** The outbox of mail, a row for each recipient. */
export const mails = pgTable(
  "mails",
  {
    ...outboxColumns(),
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    subject: text("subject").notNull(),
    body: text("body").notNull(),
    /** Its page in the dashboard. The link is made when it is sent. */
    path: text("path").notNull(),
    /** The mail goes when its invitation is used or withdrawn. */
    invitation: text("invitation").references(() => accountLinks.tokenHash, { onDelete: "cascade" }),
  },
  (table) => [index("mails_outbox").on(table.position).where(sql`${table.status} = 'pending'`)],
);

/** The expiry dates that have been mailed about. */
export const expiryReminders = pgTable(
  "expiry_reminders",
  {
    flag: text("flag")
      .notNull()
      .references(() => flags.key, { onDelete: "cascade" }),
    expiresAt: text("expires_at").notNull(),
  },
  (table) => [primaryKey({ columns: [table.flag, table.expiresAt] })],
);
