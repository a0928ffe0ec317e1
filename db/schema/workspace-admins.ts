import { index, pgTable, primaryKey, text, uuid } from "drizzle-orm/pg-core";
import { workspaces } from "./catalogue";
import { users } from "./users";

/** Deleted with the workspace, so a new one of the same name starts without admins. */
export const workspaceAdmins = pgTable(
  "workspace_admins",
  {
    userId: uuid("user_id")
      .notNull()
      .references(() => users.id, { onDelete: "cascade" }),
    workspace: text("workspace")
      .notNull()
      .references(() => workspaces.name, { onDelete: "cascade" }),
  },
  (table) => [
    primaryKey({ columns: [table.userId, table.workspace] }),
    index("workspace_admins_workspace").on(table.workspace),
  ],
);
