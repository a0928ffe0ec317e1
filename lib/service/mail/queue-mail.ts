import { and, eq, inArray, isNotNull, ne, or, type SQL } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { mails } from "@/db/schema/mail";
import { teamMembers } from "@/db/schema/teams";
import { users } from "@/db/schema/users";
import { clip } from "../webhooks/message/bounds";

const SUBJECT_LENGTH = 150;
const LINE_LENGTH = 500;

export interface Letter {
  subject: string;
  /** Those that are empty are left out. A list stands on lines of its own. */
  paragraphs: (string | string[])[];
  path: string;
}

/** Not someone who has yet to accept an invitation, whose address may be mistyped, nor a customer. */
const canBeTold = and(
  or(isNotNull(users.passwordHash), isNotNull(users.lastSignInAt)),
  ne(users.role, "workspace-admin"),
);

/** So that users' text can pass neither for a header nor for a paragraph of ours. */
function oneLine(text: string, length: number): string {
  return clip(text.replace(/[\p{Cc}\p{Cs}\p{Bidi_Control}\s]+/gu, " ").trim(), length);
}

export function toColumns({
  subject,
  paragraphs,
  path,
}: Letter): Record<"subject" | "body" | "path", string> {
  const body = paragraphs
    .map((lines) =>
      [lines]
        .flat()
        .map((line) => oneLine(line, LINE_LENGTH))
        .join("\n"),
    )
    .filter(Boolean)
    .join("\n\n");
  return { subject: oneLine(subject, SUBJECT_LENGTH), body, path };
}

/** Writes to the outbox in the caller's transaction, for those of the addresses whose users want mail. */
export async function queueMail(tx: Queryable, emails: readonly string[], letter: Letter): Promise<void> {
  const recipients = await tx
    .select({ userId: users.id })
    .from(users)
    .where(and(inArray(users.email, [...emails]), eq(users.wantsMail, true), canBeTold))
    // Someone who is being removed is passed over, where the foreign key would fail the save.
    .for("key share");
  const rows = recipients.map(({ userId }) => ({ userId, ...toColumns(letter) }));
  if (rows.length > 0) await tx.insert(mails).values(rows);
}

async function emailsOf(db: Queryable, who: SQL): Promise<string[]> {
  const rows = await db.select({ email: users.email }).from(users).where(and(who, canBeTold));
  return rows.map(({ email }) => email);
}

export function membersOf(db: Queryable, team: string): Promise<string[]> {
  const members = db.select({ id: teamMembers.userId }).from(teamMembers).where(eq(teamMembers.team, team));
  return emailsOf(db, inArray(users.id, members));
}

export function admins(db: Queryable): Promise<string[]> {
  return emailsOf(db, eq(users.role, "admin"));
}
