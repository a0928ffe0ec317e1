import { createHash, randomBytes } from "node:crypto";
import { and, eq, gt, or, type SQL, sql } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { accountLinks } from "@/db/schema/users";
import { LINK_HOURS } from "@/lib/access/limits";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Settings } from "@/lib/system/settings";
import { mailInvitation } from "../mail/mail-invitation";
import type { UserRow, UsersTransaction } from "./lock-users";

export type LinkPurpose = keyof typeof LINK_HOURS;

export interface IssuedLink {
  email: string;
  purpose: "invite" | "reset";
  /** Only a path, unless the server knows its public address. */
  url: string;
  /** Set when it is also sent by mail. */
  mailed?: true;
}

const newToken = (): string => randomBytes(32).toString("base64url");

function hashToken(token: string): string {
  return createHash("sha256").update(token).digest("hex");
}

export function isOpenLink(token: string): SQL | undefined {
  const hash = hashToken(token);
  return and(
    or(eq(accountLinks.tokenHash, hash), eq(accountLinks.mailedTokenHash, hash)),
    gt(accountLinks.expiresAt, sql`now()`),
  );
}

export function linkRefusal(): FlagyardError {
  return new FlagyardError("not_found", "This link has expired or was already used.");
}

export async function createLinkToken(
  tx: UsersTransaction,
  purpose: LinkPurpose,
  userId: string | null,
): Promise<string> {
  const token = newToken();
  const expiresAt = sql`now() + make_interval(hours => ${LINK_HOURS[purpose]})`;
  await tx.insert(accountLinks).values({ tokenHash: hashToken(token), purpose, userId, expiresAt });
  return token;
}

/** For a link that was issued, whose own token is no longer known. It replaces that of an earlier attempt. */
export async function createMailedToken(db: Queryable, tokenHash: string): Promise<string> {
  const token = newToken();
  await db
    .update(accountLinks)
    .set({ mailedTokenHash: hashToken(token) })
    .where(eq(accountLinks.tokenHash, tokenHash));
  return token;
}

/** A user has one link at a time: a new one withdraws the last. */
export async function issueLink(
  tx: UsersTransaction,
  settings: Settings,
  user: UserRow,
  purpose: IssuedLink["purpose"],
  by: string,
): Promise<IssuedLink> {
  await tx.delete(accountLinks).where(eq(accountLinks.userId, user.id));
  const token = await createLinkToken(tx, purpose, user.id);
  const link = { email: user.email, purpose, url: `${settings.publicUrl ?? ""}/invite?token=${token}` };
  if (!settings.mail || purpose !== "invite") return link;
  await mailInvitation(tx, settings, user, by);
  return { ...link, mailed: true };
}
