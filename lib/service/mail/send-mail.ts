import { eq } from "drizzle-orm";
import { mails } from "@/db/schema/mail";
import { users } from "@/db/schema/users";
import type { MailSettings } from "@/lib/system/mail-settings";
import type { Service } from "../context";
import { afterAttempt, claim, isDue, isOldestDue, isStillClaimed } from "../outbox/attempts";
import { emptyOutbox } from "../outbox/empty-outbox";
import { retryDelay } from "../outbox/retry-delay";
import type { Job } from "../repeat";
import { createMailedToken } from "../users/links";
import { clip } from "../webhooks/message/bounds";
import { sendBySmtp } from "./smtp";

const ERROR_LENGTH = 500;
const FOOTER = "-- \nYou can turn these emails off in Flagyard's account menu.";

/** Links start with `baseUrl`, which never comes from a request. */
export function sendMail(service: Service, smtp: MailSettings, baseUrl: string, pauseMs = 1_000): Job {
  return emptyOutbox(service, pauseMs, {
    outbox: mails,
    ready: async () => ((await service.db.$count(mails, isDue(mails))) > 0 ? [smtp.host] : []),
    sendNext: (_host, cutOff) => sendNext(service, smtp, baseUrl, cutOff),
  });
}

/** No transaction is open while the mail server thinks. */
async function sendNext(
  { db, log }: Service,
  smtp: MailSettings,
  baseUrl: string,
  cutOff: AbortSignal,
): Promise<boolean> {
  const [mail] = await db.update(mails).set(claim(mails)).where(isOldestDue(mails)).returning();
  if (!mail) return false;
  const { id, attempts, subject, body, path, invitation } = mail;
  const [user] = await db.select({ email: users.email }).from(users).where(eq(users.id, mail.userId));
  if (!user) return true;
  const token = invitation && (await createMailedToken(db, invitation));
  const ending = token ? `?token=${token}` : `\n\n${FOOTER}`;
  const failure = await sendBySmtp(
    smtp,
    {
      // As an object, because a string would be read as a list of addresses.
      to: { name: "", address: user.email },
      subject,
      text: `${body}\n\n${baseUrl}${path}${ending}\n`,
      // The same in every attempt, so that a mailbox can drop a repeat. An invitation's repeat has a new link.
      messageId: token ? undefined : `<${id}@${smtp.from.address.split("@")[1]}>`,
      headers: { "Auto-Submitted": "auto-generated" },
    },
    cutOff,
  );
  const error = failure && withoutSecrets(failure.reason, [token, smtp.login?.pass]);
  const delay = failure && !failure.final ? retryDelay(attempts) : null;
  await db.update(mails).set(afterAttempt(error, delay)).where(isStillClaimed(mails, mail));
  if (error)
    log.warn(
      { mailId: id, attempts, error },
      delay === null ? "A mail was given up" : "A mail will be retried",
    );
  return true;
}

/** A spam filter may quote the link, and PostgreSQL stores no NUL. */
function withoutSecrets(text: string, secrets: (string | null | undefined)[]): string {
  const hidden = secrets.reduce<string>(
    (rest, secret) => (secret ? rest.replaceAll(secret, "…") : rest),
    text,
  );
  return clip(hidden.replace(/token=\S+/g, "token=…").replace(/\p{Cc}+/gu, " "), ERROR_LENGTH);
}
