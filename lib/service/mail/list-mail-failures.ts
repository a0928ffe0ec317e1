import { desc, eq, isNotNull, or, sql } from "drizzle-orm";
import { mails } from "@/db/schema/mail";
import { users } from "@/db/schema/users";
import { authorise } from "@/lib/access/permissions";
import type { Context } from "../context";

export interface MailFailure {
  email: string;
  error: string;
  at: string;
  /** Otherwise it was given up. */
  retrying: boolean;
}

/** Everyone whose latest mail did not go out, newest first. One that does clears it. */
export async function listMailFailures({ service, actor }: Context): Promise<MailFailure[]> {
  authorise(actor, "manage");
  const latest = await service.db
    .selectDistinctOn([mails.userId], {
      email: users.email,
      error: mails.error,
      at: mails.lastAttemptAt,
      retrying: sql<boolean>`${mails.status} = 'pending'`,
    })
    .from(mails)
    .innerJoin(users, eq(users.id, mails.userId))
    .where(or(isNotNull(mails.error), eq(mails.status, "delivered")))
    .orderBy(mails.userId, desc(mails.lastAttemptAt));
  return latest
    .flatMap(({ error, at, ...rest }) => (error && at ? [{ ...rest, error, at: at.toISOString() }] : []))
    .sort((one, other) => other.at.localeCompare(one.at));
}
