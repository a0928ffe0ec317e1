import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { mails } from "@/db/schema/mail";
import { users } from "@/db/schema/users";
import { authoriseUser } from "@/lib/access/permissions";
import type { Context } from "../context";
import { parse } from "../parse";
import { getUser } from "../users/lock-users";

const choiceSchema = z.strictObject({ wantsMail: z.boolean() });
export type MailChoice = z.input<typeof choiceSchema>;

export async function readMailChoice({ service, actor }: Context): Promise<MailChoice> {
  authoriseUser(actor);
  const { wantsMail } = await getUser(service.db, actor.id);
  return { wantsMail };
}

/** Turning it off also drops what has yet to be sent. */
export async function chooseMail({ service, actor }: Context, input: MailChoice): Promise<void> {
  authoriseUser(actor);
  const { wantsMail } = parse(choiceSchema, input);
  await service.db.transaction(async (tx) => {
    await tx.update(users).set({ wantsMail }).where(eq(users.id, actor.id));
    if (!wantsMail)
      await tx.delete(mails).where(and(eq(mails.userId, actor.id), eq(mails.status, "pending")));
  });
}
