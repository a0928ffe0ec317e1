import { eq } from "drizzle-orm";
import { z } from "zod";
import { accountLinks, users } from "@/db/schema/users";
import { nameSchema, passwordSchema } from "@/lib/access/account-schemas";
import { asThemselves, recordUser } from "../access-log/record-user";
import type { Service } from "../context";
import { parse } from "../parse";
import { clearAttempts } from "./attempts";
import { describeLink } from "./describe-link";
import { isOpenLink, linkRefusal } from "./links";
import { getUser, withUsersLocked } from "./lock-users";
import { hashPassword } from "./password";
import { passwordsOff } from "./ways-in";

const schema = z.object({ token: z.string(), name: nameSchema.optional(), password: passwordSchema });

/** Sets the password for an invitation or a reset. Holding the link is the authority. */
export async function redeemLink(service: Service, input: unknown): Promise<{ email: string }> {
  const { token, name, password } = parse(schema, input);
  const open = await describeLink(service, token);
  const email = open?.user?.email;
  if (!email) throw linkRefusal();
  if (!open.setsPassword) throw passwordsOff();
  const passwordHash = await hashPassword(password);

  await withUsersLocked(service, async (tx) => {
    const [link] = await tx.delete(accountLinks).where(isOpenLink(token)).returning();
    if (!link?.userId) throw linkRefusal();
    await tx.update(users).set({ name, passwordHash }).where(eq(users.id, link.userId));
    const user = await getUser(tx, link.userId);
    const action = link.purpose === "invite" ? "user.joined" : "user.password-set";
    await recordUser(tx, asThemselves(user), action, user);
    await clearAttempts(tx, email);
  });
  return { email };
}
