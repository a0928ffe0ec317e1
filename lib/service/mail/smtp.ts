import { once } from "node:events";
import { connect } from "node:net";
import type { SendMailOptions } from "nodemailer";
import type { MailSettings } from "@/lib/system/mail-settings";
import { CLAIM_SECONDS } from "../outbox/attempts";

const ATTEMPT_SECONDS = CLAIM_SECONDS / 2;

export interface Failure {
  /** It may quote the server, and so the mail. */
  reason: string;
  /** The server will never take this mail. A refused login or sender, by contrast, can be mended. */
  final: boolean;
}

type SmtpError = NodeJS.ErrnoException & { command?: string; response?: string; responseCode?: number };

/** Sends once, and never rejects. */
export async function sendBySmtp(
  { host, port, tls, login, from }: MailSettings,
  message: SendMailOptions,
  cutOff: AbortSignal,
): Promise<Failure | null> {
  const timeout = AbortSignal.timeout(ATTEMPT_SECONDS * 1000);
  // Nodemailer cannot be interrupted, but a socket that it is given can.
  const connection = connect({ host, port, signal: AbortSignal.any([timeout, cutOff]) });
  // Between our listener and Nodemailer's, an error would otherwise end the process.
  connection.on("error", () => {});
  try {
    const [{ default: nodemailer }] = await Promise.all([import("nodemailer"), once(connection, "connect")]);
    await nodemailer
      .createTransport({
        connection,
        host,
        port,
        auth: login,
        secure: tls === "implicit",
        requireTLS: tls === "required",
        ignoreTLS: tls === "never",
      })
      .sendMail({ ...message, from });
    return null;
  } catch (error) {
    const { message, command, response, responseCode = 0 } = error as SmtpError;
    let reason = response
      ? `The mail server answered: ${response}`
      : `The mail server cannot be reached: ${message || (error as SmtpError).code}`;
    if (cutOff.aborted) reason = "Flagyard stopped before the mail server answered.";
    if (timeout.aborted) reason = `The mail server did not answer within ${ATTEMPT_SECONDS} seconds.`;
    return { reason, final: responseCode >= 500 && (command === "RCPT TO" || command === "DATA") };
  } finally {
    connection.destroy();
  }
}
