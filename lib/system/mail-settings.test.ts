import { expect, test } from "vitest";
import { readSettings } from "./settings";

test.each([
  ["smtp://relay", { port: 587, tls: "offered", from: { address: "flagyard@flags.example" } }],
  ["smtp://u:p@relay:25", { port: 25, tls: "required" }],
  ["smtp://u:p@[::1]", { host: "::1", tls: "offered" }],
  ["smtp://u:p@relay?ignoreTLS=true", { tls: "never" }],
  [
    "smtps://me%40a.example:p%2Fw@relay",
    { port: 465, tls: "implicit", login: { pass: "p/w" }, from: { address: "me@a.example" } },
  ],
])("SMTP_URL=%s", (SMTP_URL, mail) => {
  expect(readSettings({ SMTP_URL, FLAGYARD_PUBLIC_URL: "https://flags.example" }).mail).toMatchObject(mail);
  expect(readSettings({ SMTP_URL }).mailProblem).toBeUndefined();
});

test.each([
  "http://u:hunter2@relay",
  "smtp://u:hunter2/x@relay",
  "smtp://u:hunter2%@relay",
  "smtp://u:hunter2",
  "needed-by-a-flag",
])("%s turns mail off and says why, without its password", (SMTP_URL) => {
  const { mail, mailProblem } = readSettings({ SMTP_URL });
  expect(mail).toBeUndefined();
  expect(mailProblem).toMatch(/SMTP_URL must look like(?!.*hunter2)/);
});

test("the sender is one address, with or without a name", () => {
  const from = (FLAGYARD_MAIL_FROM) =>
    readSettings({ SMTP_URL: "smtp://relay", FLAGYARD_MAIL_FROM }).mail.from;
  expect(from('"Our flags" <f@a.example>')).toEqual({ name: "Our flags", address: "f@a.example" });
  expect(from("f@a.example")).toEqual({ name: "Flagyard", address: "f@a.example" });
  expect(() => from("f@a.example\nBcc: g@a.example")).toThrow("FLAGYARD_MAIL_FROM must look like");
});
