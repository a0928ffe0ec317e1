import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { mails } from "@/db/schema/mail";
import { users } from "@/db/schema/users";
import type { Actor } from "@/lib/access/actor";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "../context";
import { parse } from "../parse";
import { getUser } from "../users/lock-users";

const choiceSchema = z.strictObject({ wantsMail: z.boolean() });
export type MailChoice = z.input<typeof choiceSchema>;

function ownId(actor: Actor): string {
  if (actor.type !== "user") throw new FlagyardError("forbidden", "This needs a signed-in user.");
  return actor.id;
}

export async function readMailChoice({ service, actor }: Context): Promise<MailChoice> {
  const id = ownId(actor);
  const { wantsMail } = await service.db.transaction((tx) => getUser(tx, id));
  return { wantsMail };
}

/** Turning it off also drops what has yet to be sent. */
export async function chooseMail({ service, actor }: Context, input: MailChoice): Promise<void> {
  const id = ownId(actor);
  const { wantsMail } = parse(choiceSchema, input);
  await service.db.transaction(async (tx) => {
    await tx.update(users).set({ wantsMail }).where(eq(users.id, id));
    if (!wantsMail) await tx.delete(mails).where(and(eq(mails.userId, id), eq(mails.status, "pending")));
  });
}
