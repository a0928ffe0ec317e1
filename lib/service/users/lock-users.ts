import { and, eq, ne, or, sql } from "drizzle-orm";
import type { Database, Queryable } from "@/db/connection";
import { users } from "@/db/schema/users";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Settings } from "@/lib/system/settings";
import type { Service } from "../context";
import { usesPassword, usesSso } from "./ways-in";

export type UsersTransaction = Parameters<Parameters<Database["transaction"]>[0]>[0];
export type UserRow = typeof users.$inferSelect;

/** Changes to users take turns, on all replicas, so that a check still holds when its write lands. */
export function withUsersLocked<Result>(
  service: Service,
  work: (tx: UsersTransaction) => Promise<Result>,
): Promise<Result> {
  return service.db.transaction(async (tx) => {
    await tx.execute(sql`lock table ${users} in share row exclusive mode`);
    return work(tx);
  });
}

export async function getUser(db: Queryable, id: string): Promise<UserRow> {
  const [user] = await db.select().from(users).where(eq(users.id, id));
  if (!user) throw new FlagyardError("not_found", "This user no longer exists.");
  return user;
}

/** An admin who has yet to choose a password does not count: their link may never be used. */
export async function isLastAdmin(tx: UsersTransaction, settings: Settings, user: UserRow): Promise<boolean> {
  if (user.role !== "admin" || !(user.passwordHash || user.lastSignInAt)) return false;
  const canSignIn = settings.passwordSignIn
    ? or(usesPassword(settings), usesSso(settings))
    : usesSso(settings);
  return (await tx.$count(users, and(eq(users.role, "admin"), canSignIn, ne(users.id, user.id)))) === 0;
}

export async function assertNotLastAdmin(
  tx: UsersTransaction,
  settings: Settings,
  user: UserRow,
): Promise<void> {
  if (await isLastAdmin(tx, settings, user))
    throw new FlagyardError(
      "in_use",
      `${user.email} is the last admin who can sign in. Make someone else an admin first.`,
    );
}
