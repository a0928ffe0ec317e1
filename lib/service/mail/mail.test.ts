import { once } from "node:events";
import { createServer } from "node:net";
import { afterAll, beforeAll, beforeEach, expect, onTestFinished, test } from "vitest";
import { query } from "@/test/database";
import { openTestService, userActor } from "@/test/service";
import { SMTP_PASSWORD, startSmtpServer } from "@/test/smtp-server";
import { addUser, PASSWORD, tokenOf } from "@/test/users";
import { saveChanges } from "../changes/save-changes";
import { approveRequest, commentOnRequest, rejectRequest } from "../requests/decide";
import { readRequest } from "../requests/read-request";
import { saveRequest } from "../requests/save-request";
import { startRollout } from "../rollouts/start-rollout";
import { rollBackRollout } from "../rollouts/steer";
import { putTeam } from "../teams/put-team";
import { describeLink } from "../users/describe-link";
import { inviteUser } from "../users/invite-user";
import { redeemLink } from "../users/redeem-link";
import { resetPassword } from "../users/reset-password";
import { listMailFailures } from "./list-mail-failures";
import { chooseMail, readMailChoice } from "./mail-choice";
import { mailExpiredFlags } from "./mail-expired-flags";
import { sendMail } from "./send-mail";

let smtp, one, other, admin, editor, member;
const eventually = (look) => expect.poll(look, { interval: 20 });
const sql = (statement) => query(one.databaseUrl, statement);
const save = (context, ...operations) => saveChanges(context, { operations });
const invite = (name, fields = {}) =>
  inviteUser(admin, { email: `${name}@example.test`, role: "viewer", ...fields });
const told = (mails) => mails.map(({ to, subject }) => `${to.split("@")[0]}: ${subject}`).sort();

function startSending({ service }, changed = {}) {
  const job = sendMail(service, { ...service.settings.mail, ...changed }, "https://flags.example", 20);
  onTestFinished(job.close);
  return job;
}

/** Both replicas send until nothing is due. */
async function send(changed = {}) {
  const jobs = [one, other].map((replica) => startSending(replica, changed));
  await eventually(() => sql("select from mails where status = 'pending' and error is null")).toEqual([]);
  await Promise.all(jobs.map((job) => job.close()));
  return smtp.received.splice(0);
}

beforeAll(async () => {
  smtp = await startSmtpServer();
  one = await openTestService({ SMTP_URL: smtp.url });
  other = await openTestService({ SMTP_URL: smtp.url, DATABASE_URL: one.databaseUrl });
  admin = (await addUser(one.admin, "admin", "admin")).context;
  editor = (await addUser(admin, "editor", "editor")).context;
  member = (await addUser(admin, "member", "viewer")).context;
  await putTeam(admin, { name: "billing", members: ["member@example.test"] });
  await putTeam(admin, { name: "empty", members: [] });
  await save(admin, { op: "define-environment", name: "production", definition: { protected: true } });
});
afterAll(() => smtp.stop());
beforeEach(async () => {
  smtp.refuse = () => undefined;
  await sql("delete from mails");
});

test("an invitation's link works once, and is never stored or logged", async () => {
  await save(admin, { op: "define-workspace", workspace: "acme", definition: { label: "Acme" } });
  const shown = await invite("customer", { role: "workspace-admin", workspaces: ["acme"] });
  const stored = () => sql("select m::text, l::text from mails m, account_links l").then(JSON.stringify);
  const queued = await stored();
  const [mail, ...rest] = await send();
  expect([shown.mailed, mail.to, rest]).toEqual([true, "customer@example.test", []]);
  expect(mail.body).toContain(
    "admin@example.test invited you to Flagyard, to manage the features of acme in development.",
  );
  const tokens = [/^https:\/\/flags.example\/invite\S+/m.exec(mail.body)[0], shown.url].map(tokenOf);
  for (const token of tokens) {
    expect(queued + (await stored()) + JSON.stringify([one.logged, other.logged])).not.toContain(token);
    expect(await describeLink(one.service, token)).toMatchObject({ purpose: "invite" });
  }
  await redeemLink(one.service, { token: tokens[0], password: PASSWORD });
  for (const token of tokens) expect(await describeLink(one.service, token)).toBeNull();
});

test("a renewed invitation replaces the mail of the old one, and two replicas send each once", async () => {
  for (const name of ["a", "b", "c", "d"]) await invite(name);
  const [{ id }] = await sql("select id from users where email = 'a@example.test'");
  await resetPassword(admin, { id });
  expect(told(await send())).toEqual([..."abcd"].map((name) => `${name}: You are invited to Flagyard`));
});

test("a refusal for now is retried, one for good is not, and an admin sees why, without secrets", async () => {
  await invite("later");
  await send({ login: { user: "flagyard", pass: "an old password" } });
  expect(await listMailFailures(admin)).toMatchObject([
    { retrying: true, error: "The mail server answered: 535 … is wrong" },
  ]);
  await sql("update mails set next_attempt_at = now(), error = null");
  await invite("never");
  smtp.refuse = ({ to, body }) =>
    to.startsWith("later") ? [451, "Busy"] : [554, `Spam: ${/https\S+/.exec(body)}`];
  expect(await send()).toEqual([]);
  const never = {
    email: "never@example.test",
    retrying: false,
    error: "The mail server answered: 554 Spam: https://flags.example/invite?token=…",
  };
  expect(await listMailFailures(admin)).toEqual(
    expect.arrayContaining(
      [never, { retrying: true, error: "The mail server answered: 451 Busy" }].map((each) =>
        expect.objectContaining(each),
      ),
    ),
  );
  const [{ wait }] = await sql(
    "select extract(epoch from next_attempt_at - last_attempt_at) as wait from mails where status = 'pending'",
  );
  expect(Number(wait)).toBeGreaterThanOrEqual(10);

  smtp.refuse = () => undefined;
  await sql("update mails set next_attempt_at = now(), error = null where status = 'pending'");
  expect(await send()).toMatchObject([{ to: "later@example.test" }]);
  expect(await listMailFailures(admin)).toMatchObject([never]);
  expect(JSON.stringify([one.logged, other.logged])).not.toContain(SMTP_PASSWORD);
});

test("where TLS is required, a server without it gets neither password nor mail", async () => {
  await invite("secure");
  expect(await send({ tls: "required" })).toEqual([]);
  expect(await listMailFailures(admin)).toMatchObject([{ retrying: true }]);
});

test("a silent server holds up neither a save nor a shutdown", async () => {
  const silent = createServer().listen(0, "127.0.0.1");
  await once(silent, "listening");
  onTestFinished(() => void silent.close());
  await invite("waiting");
  const job = startSending(one, { port: (silent.address() as { port: number }).port });
  await once(silent, "connection");
  await save(admin, { op: "create", flag: "meanwhile" });
  await invite("behind");
  await job.close();
  expect(await listMailFailures(admin)).toMatchObject([
    { retrying: true, error: "Flagyard stopped before the mail server answered." },
  ]);
});

test("a request is mailed to who may approve it, again when it reopens, and its outcome to its author", async () => {
  await save(admin, { op: "create", flag: "search" });
  const comment = "<b>Now</b>\r\nBcc: x@example.test\r\n\r\nSee here";
  const operations = [{ op: "set", flag: "search", enabled: true }] as const;
  await expect(saveChanges(editor, { environment: "production", operations, comment })).rejects.toThrow(
    "request 1",
  );
  await commentOnRequest(admin, 1, { comment: "Looking" });
  const opened = await send();
  expect(told(opened)).toEqual(["admin: <b>Now</b> (Request 1 in production waits for you)"]);
  expect(opened[0].head).toMatch(/^Content-Type: text\/plain/m);
  expect(opened[0].body).toContain(
    "\n\n“<b>Now</b> Bcc: x@example.test See here”\n\nhttps://flags.example/requests/1\n",
  );

  await approveRequest(admin, 1, { digest: (await readRequest(admin, 1)).preview.digest });
  expect(told(await send())).toEqual([
    "editor: <b>Now</b> (admin@example.test approved request 1 in production)",
  ]);
  await saveChanges(admin, {
    emergency: "Test",
    operations: [{ op: "create", flag: "child", definition: { default: true, requires: ["search"] } }],
  });
  await expect(saveRequest(editor, 1)).rejects.toThrow("needs approval again");
  await rejectRequest(admin, 1, { comment: "Not now" });
  expect(told(await send())).toEqual([
    "admin: <b>Now</b> (Request 1 in production waits for you)",
    "editor: <b>Now</b> (Request 1 in production needs approval again)",
    "editor: <b>Now</b> (admin@example.test rejected request 1 in production)",
  ]);
});

test("a rollback is mailed to who started it and to the owning team, unless they turned mail off", async () => {
  await save(admin, { op: "create", flag: "checkout", definition: { owner: "billing" } });
  async function rollBack() {
    const stages = [50, 100].map((percent) => ({ percent, minSeconds: 3600 }));
    await rollBackRollout(admin, (await startRollout(editor, { flag: "checkout", stages })).id);
  }
  const subject = "The rollout of checkout in development was rolled back";
  await rollBack();
  expect(told(await send())).toEqual([`editor: ${subject}`, `member: ${subject}`]);
  await rollBack();
  await chooseMail(member, { wantsMail: false });
  expect(await readMailChoice(member)).toEqual({ wantsMail: false });
  await rollBack();
  expect(told(await send())).toEqual([`editor: ${subject}`, `editor: ${subject}`]);
  await chooseMail(member, { wantsMail: true });
});

test("expired flags make one mail for their team, or else the admins, once for each date", async () => {
  const create = (flag, owner, expiresAt = "2020-01-31") => ({
    op: "create",
    flag,
    definition: { owner, expiresAt },
  });
  await save(
    admin,
    create("ours", "billing"),
    create("orphan", "empty"),
    create("nobodys", null),
    create("young", "billing", "2999-01-01"),
  );
  const look = () => Promise.all([one, other].map(({ service }) => mailExpiredFlags(service)));
  await look();
  await look();
  const mails = await send();
  expect(told(mails)).toEqual(["admin: 2 flags have expired", "member: The flag ours has expired"]);
  expect(mails.find(({ to }) => to.startsWith("admin")).body).toContain(
    "nobodys expired on 2020-01-31.\norphan expired",
  );
  await sql("update flags set expires_at = '2021-01-31' where key = 'ours'");
  await look();
  expect(told(await send())).toEqual(["member: The flag ours has expired"]);
});

test("without the setting nothing is queued, and with it old rows are deleted", async () => {
  const plain = await openTestService({ DATABASE_URL: one.databaseUrl });
  expect(await inviteUser(plain.admin, { email: "plain@example.test", role: "viewer" })).not.toHaveProperty(
    "mailed",
  );
  const asked = save(plain.as(userActor("editor")), {
    op: "set",
    flag: "search",
    enabled: true,
    environment: "production",
  });
  await expect(asked).rejects.toThrow("waits for approval");
  expect(await sql("select from mails")).toEqual([]);
  await invite("old");
  await sql("update mails set status = 'failed', created_at = now() - interval '31 days'");
  startSending(one);
  await eventually(() => sql("select from mails")).toEqual([]);
});
