import { once } from "node:events";
import { text } from "node:stream/consumers";
import { SMTPServer } from "smtp-server";

export const SMTP_PASSWORD = "p@ss/word";

function decode(quotedPrintable: string): string {
  return decodeURIComponent(
    quotedPrintable
      .replaceAll("=\r\n", "")
      .replaceAll("%", "%25")
      .replace(/=([0-9A-F]{2})/g, "%$1"),
  );
}

/** A mail server on loopback that wants a login. It takes every mail for which `refuse` gives no `[code, reason]`. */
export async function startSmtpServer() {
  const received = [];
  const server = new SMTPServer({
    disabledCommands: ["STARTTLS"],
    disableReverseLookup: true,
    closeTimeout: 50,
    onAuth: ({ username, password }, _session, done) =>
      password === SMTP_PASSWORD ? done(null, { user: username }) : done(new Error(`${password} is wrong`)),
    async onData(stream, { envelope }, done) {
      const [head, ...rest] = (await text(stream)).split("\r\n\r\n");
      const raw = rest.join("\r\n\r\n");
      const mail = {
        to: envelope.rcptTo.map(({ address }) => address).join(),
        head,
        subject: /^Subject: (.*)/m.exec(head.replace(/\r\n\s/g, " "))[1],
        body: (head.includes("quoted-printable") ? decode(raw) : raw).replaceAll("\r\n", "\n"),
      };
      const [responseCode, reason] = smtp.refuse(mail) ?? [];
      if (!responseCode) received.push(mail);
      done(responseCode && Object.assign(new Error(reason), { responseCode }));
    },
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { port } = server.server.address();
  const smtp = {
    url: `smtp://flagyard:${encodeURIComponent(SMTP_PASSWORD)}@127.0.0.1:${port}`,
    received,
    refuse: (_mail): [number, string] | undefined => undefined,
    stop: () => new Promise((resolve) => server.close(resolve)),
  };
  return smtp;
}
