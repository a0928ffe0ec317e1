import { eq } from "drizzle-orm";
import { z } from "zod";
import { sessions, users } from "@/db/schema/users";
import { passwordSchema } from "@/lib/access/account-schemas";
import { authoriseUser } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { recordUser } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { limitAttempts } from "./attempts";
import { forgetSessionsOf } from "./known-sessions";
import { getUser, withUsersLocked } from "./lock-users";
import { hashPassword, verifyPassword } from "./password";

const schema = z.object({ current: z.string(), password: passwordSchema });
export type PasswordInput = z.input<typeof schema>;

/** Changes the caller's own password and ends all their sessions. */
export async function changePassword(
  { service, actor }: Context,
  input: PasswordInput,
): Promise<{ email: string }> {
  authoriseUser(actor);
  if (actor.passwordless)
    throw new FlagyardError("invalid", "You use single sign-on, and have no password here.");
  const { current, password } = parse(schema, input);
  const wrong = new FlagyardError("invalid", "The current password is wrong.");

  const checked = await limitAttempts(service, actor.email, null, async () => {
    const [user] = await service.db.select().from(users).where(eq(users.id, actor.id));
    return (await verifyPassword(current, user?.passwordHash)) ? user : null;
  });
  if (!checked) throw wrong;
  const passwordHash = await hashPassword(password);

  await withUsersLocked(service, async (tx) => {
    // An admin's reset in the meantime wins.
    if ((await getUser(tx, actor.id)).passwordHash !== checked.passwordHash) throw wrong;
    await tx.update(users).set({ passwordHash }).where(eq(users.id, actor.id));
    await tx.delete(sessions).where(eq(sessions.userId, actor.id));
    await recordUser(tx, actor, "user.password-set", actor);
  });
  forgetSessionsOf(service, actor.id);
  return { email: actor.email };
}
