import { z } from "zod";

export interface MailSettings {
  host: string;
  port: number;
  /** From the first byte; after STARTTLS, which is a must or is used if offered; or never. */
  tls: "implicit" | "required" | "offered" | "never";
  login: { user: string; pass: string } | undefined;
  from: { name: string; address: string };
}

type Server = Omit<MailSettings, "from">;

const SMTP_URL = /^smtps?:\/\/[^/?#\s]+\/?(\?ignoreTLS=true)?$/;
const BAD_URL =
  "No mail is sent. SMTP_URL must look like smtp://user:password@host:587 or smtps://host, with special characters in the user and password percent-encoded.";
const LOOPBACK = /^(localhost|127(\.\d+){3}|::1)$/;
const ADDRESS = /^[^\s@<>,;]+@[^\s@<>,;]+$/;
const NAMED_ADDRESS = /^"?([^\p{C}<>"]*?)"? *<(.*)>$/u;

function toServer(value: string): Server | undefined {
  if (!SMTP_URL.test(value)) return undefined;
  try {
    const url = new URL(value);
    const host = url.hostname.replace(/^\[|\]$/g, "");
    const port = Number(url.port || (url.protocol === "smtps:" ? 465 : 587));
    const login = url.username
      ? { user: decodeURIComponent(url.username), pass: decodeURIComponent(url.password) }
      : undefined;
    if (url.protocol === "smtps:") return { host, port, login, tls: "implicit" };
    if (url.search) return { host, port, login, tls: "never" };
    return { host, port, login, tls: login && !LOOPBACK.test(host) ? "required" : "offered" };
  } catch {
    return undefined;
  }
}

function toSender(value: string): MailSettings["from"] | undefined {
  const [, name = "Flagyard", address = value] = NAMED_ADDRESS.exec(value) ?? [];
  return ADDRESS.test(address) ? { name, address } : undefined;
}

export const mailVariables = z.object({
  SMTP_URL: z.string().optional(),
  FLAGYARD_MAIL_FROM: z
    .string()
    .transform(toSender)
    .refine(Boolean, "must look like flags@example.com or Flags <flags@example.com>")
    .optional(),
});

/** A bad SMTP_URL does not stop a start: it may be there for a flag that requires it, in whatever form its app takes. */
export function toMailSettings(
  { SMTP_URL: url, FLAGYARD_MAIL_FROM: from }: z.output<typeof mailVariables>,
  publicOrigin = "http://localhost",
): { mail: MailSettings | undefined; mailProblem?: string } {
  if (!url) return { mail: undefined };
  const server = toServer(url);
  if (!server) return { mail: undefined, mailProblem: BAD_URL };
  // Most providers let a login send only as itself.
  const user = server.login?.user ?? "";
  const address = ADDRESS.test(user) ? user : `flagyard@${new URL(publicOrigin).hostname}`;
  return { mail: { ...server, from: from ?? { name: "Flagyard", address } } };
}
