import { eq, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { mails } from "@/db/schema/mail";
import { accountLinks } from "@/db/schema/users";
import { workspaceAdmins } from "@/db/schema/workspace-admins";
import { LINK_HOURS } from "@/lib/access/limits";
import type { Settings } from "@/lib/system/settings";
import type { UserRow } from "../users/lock-users";
import { toColumns } from "./queue-mail";

const list = new Intl.ListFormat("en");

/** The row holds no link: the sender makes one, so that none is ever stored readable. */
export async function mailInvitation(
  tx: Queryable,
  settings: Settings,
  user: UserRow,
  by: string,
): Promise<void> {
  const given = await tx.select().from(workspaceAdmins).where(eq(workspaceAdmins.userId, user.id));
  const workspaces = list.format(given.map(({ workspace }) => workspace)) || "your workspaces";
  const columns = toColumns({
    subject: "You are invited to Flagyard",
    paragraphs: [
      user.role === "workspace-admin"
        ? `${by} invited you to Flagyard, to manage the features of ${workspaces} in ${list.format(settings.workspaceEnvironments)}.`
        : `${by} invited you to Flagyard as ${user.role === "viewer" ? "a" : "an"} ${user.role}.`,
      `This link works once, for ${LINK_HOURS.invite / 24} days.`,
    ],
    path: "/invite",
  });
  const invitation = sql`(select ${accountLinks.tokenHash} from ${accountLinks} where ${accountLinks.userId} = ${user.id})`;
  await tx.insert(mails).values({ ...columns, userId: user.id, invitation });
}
