import { and, eq, lte, sql } from "drizzle-orm";
import { z } from "zod";
import { sessions, users } from "@/db/schema/users";
import { emailSchema } from "@/lib/auth/account-schemas";
import { SESSION_SECONDS } from "@/lib/auth/limits";
import { verifyPassword } from "@/lib/auth/password";
import { FlagyardError } from "@/lib/engine/errors";
import type { Service } from "../context";
import { limitAttempts } from "./attempts";

const schema = z.object({ email: emailSchema, password: z.string() });

async function tryPassword(
  { db }: Service,
  { email, password }: z.infer<typeof schema>,
): Promise<{ id: string } | null> {
  const [user] = await db.select().from(users).where(eq(users.email, email));
  const matches = await verifyPassword(password, user?.passwordHash);
  if (!matches || !user?.passwordHash) return null;
  const unchanged = and(eq(users.id, user.id), eq(users.passwordHash, user.passwordHash));

  return db.transaction(async (tx) => {
    // The password may have been reset while its hash was being checked.
    const updated = await tx
      .update(users)
      .set({ lastSignInAt: sql`now()` })
      .where(unchanged)
      .returning({ id: users.id });
    if (updated.length === 0) return null;
    await tx.delete(sessions).where(and(eq(sessions.userId, user.id), lte(sessions.expiresAt, sql`now()`)));
    const expiresAt = sql`now() + make_interval(secs => ${SESSION_SECONDS})`;
    const [session] = await tx
      .insert(sessions)
      .values({ userId: user.id, expiresAt })
      .returning({ id: sessions.id });
    return session ?? null;
  });
}

/** Answers alike for an unknown account and a wrong password. */
export async function startSession(
  service: Service,
  credentials: unknown,
  address: string,
): Promise<{ id: string }> {
  const { data } = schema.safeParse(credentials);
  const session =
    data && (await limitAttempts(service, data.email, address, () => tryPassword(service, data)));
  if (!session) throw new FlagyardError("unauthenticated", "The email or password is wrong.");
  return session;
}
