"use server";

import { listMailFailures, type MailFailure } from "@/lib/service/mail/list-mail-failures";
import { chooseMail, type MailChoice, readMailChoice } from "@/lib/service/mail/mail-choice";
import { type ActionResult, run } from "./run";

export async function readMailChoiceAction(): Promise<ActionResult<MailChoice>> {
  return run(readMailChoice);
}

export async function chooseMailAction(input: MailChoice): Promise<ActionResult<void>> {
  return run(chooseMail, input);
}

export async function listMailFailuresAction(): Promise<ActionResult<MailFailure[]>> {
  return run(listMailFailures);
}
