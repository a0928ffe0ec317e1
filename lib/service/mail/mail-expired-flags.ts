import { and, eq, isNotNull, notExists } from "drizzle-orm";
import { flags } from "@/db/schema/catalogue";
import { expiryReminders as reminders } from "@/db/schema/mail";
import { hasExpired } from "@/lib/engine/model/definition";
import type { Service } from "../context";
import { admins, type Letter, membersOf, queueMail } from "./queue-mail";

const LISTED = 20;

interface Expired {
  flag: string;
  expiresAt: string;
}

/** Tells each flag's team, or else the admins, once for each date. A person gets one mail for all their flags. */
export function mailExpiredFlags({ db }: Service): Promise<void> {
  return db.transaction(async (tx) => {
    const told = and(eq(reminders.flag, flags.key), eq(reminders.expiresAt, flags.expiresAt));
    const dated = await tx
      .select({ flag: flags.key, expiresAt: flags.expiresAt, owner: flags.owner })
      .from(flags)
      .where(
        and(
          isNotNull(flags.expiresAt),
          eq(flags.archived, false),
          notExists(tx.select().from(reminders).where(told)),
        ),
      )
      .orderBy(flags.key);
    const due = dated.flatMap(({ expiresAt, ...rest }) =>
      expiresAt && hasExpired({ expiresAt }, Date.now()) ? [{ ...rest, expiresAt }] : [],
    );
    if (due.length === 0) return;
    // Of replicas that look together, only the first gets rows back.
    const claimed = await tx.insert(reminders).values(due).onConflictDoNothing().returning();
    const ours = new Set(claimed.map(({ flag }) => flag));

    const byPerson = new Map<string, Expired[]>();
    for (const team of new Set(due.map(({ owner }) => owner))) {
      const expired = due.filter(({ flag, owner }) => owner === team && ours.has(flag));
      if (expired.length === 0) continue;
      const members = team ? await membersOf(tx, team) : [];
      for (const email of members.length > 0 ? members : await admins(tx))
        byPerson.set(email, [...(byPerson.get(email) ?? []), ...expired]);
    }
    for (const [email, expired] of byPerson) await queueMail(tx, [email], letterAbout(expired));
  });
}

function letterAbout(expired: Expired[]): Letter {
  const listed = expired
    .slice(0, LISTED)
    .map(({ flag, expiresAt }) => `${flag} expired on ${expiresAt.slice(0, 10)}.`);
  const more = expired.length - listed.length;
  return {
    subject:
      expired.length === 1
        ? `The flag ${expired[0]?.flag} has expired`
        : `${expired.length.toLocaleString("en")} flags have expired`,
    paragraphs: [
      more > 0 ? [...listed, `And ${more.toLocaleString("en")} more.`] : listed,
      "An expired flag answers as before. Remove it, or give it a later date.",
    ],
    path: "/stale",
  };
}
