import { and, eq, lte, sql } from "drizzle-orm";
import { sessions } from "@/db/schema/users";
import type { UsersTransaction } from "./lock-users";

export async function openSession(
  tx: UsersTransaction,
  userId: string,
  seconds: number,
): Promise<{ id: string }> {
  await tx.delete(sessions).where(and(eq(sessions.userId, userId), lte(sessions.expiresAt, sql`now()`)));
  const id = crypto.randomUUID();
  await tx.insert(sessions).values({ id, userId, expiresAt: sql`now() + make_interval(secs => ${seconds})` });
  return { id };
}
