import { eq } from "drizzle-orm";
import { z } from "zod";
import { accountLinks, users } from "@/db/schema/users";
import { emailSchema, nameSchema, passwordSchema } from "@/lib/access/account-schemas";
import type { UserActor } from "@/lib/access/actor";
import { recordUser } from "../access-log/record-user";
import type { Service } from "../context";
import { parse } from "../parse";
import { describeLink } from "./describe-link";
import { linkRefusal } from "./links";
import { withUsersLocked } from "./lock-users";
import { hashPassword } from "./password";
import { recoveryDeadline } from "./ways-in";

const schema = z.object({
  token: z.string(),
  name: nameSchema,
  email: emailSchema,
  password: passwordSchema,
});

/** Creates the first admin. Holding a set-up link is the authority. */
export async function completeSetup(service: Service, input: unknown): Promise<UserActor> {
  const { token, name, email, password } = parse(schema, input);
  if ((await describeLink(service, token))?.purpose !== "setup") throw linkRefusal();
  const admin = { id: crypto.randomUUID(), name, email, role: "admin" } as const;
  const passwordHash = await hashPassword(password);

  await withUsersLocked(service, async (tx) => {
    if ((await tx.$count(users)) > 0) throw linkRefusal();
    await tx.delete(accountLinks).where(eq(accountLinks.purpose, "setup"));
    await tx.insert(users).values({ ...admin, passwordHash, recoveryUntil: recoveryDeadline });
    await recordUser(tx, { type: "user", ...admin }, "user.created", admin, {
      to: { role: "admin" },
      reason: "there was no user yet",
    });
  });
  return { type: "user", ...admin };
}
