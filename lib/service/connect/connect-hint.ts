import { and, eq, isNotNull, ne } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { tokens } from "@/db/schema/tokens";
import { usage } from "@/db/schema/usage";
import { users } from "@/db/schema/users";
import type { Actor } from "@/lib/access/actor";
import { authorise, authoriseUser } from "@/lib/access/permissions";
import { DEMO_APP } from "@/lib/engine/model/simulation";
import type { Context } from "../context";
import { readInstanceValue, writeInstanceValue } from "../instance-values";

const APP_SEEN = "app_seen_at";

function readerId(actor: Actor): string {
  authorise(actor, "read");
  authoriseUser(actor);
  return actor.id;
}

/** Noted once it is so, because tokens are revoked and usage expires. */
async function hasSeenApp(db: Queryable): Promise<boolean> {
  if (await readInstanceValue(db, APP_SEEN)) return true;
  const seen =
    (await db.$count(tokens, and(ne(tokens.type, "admin"), isNotNull(tokens.lastUsedAt)))) > 0 ||
    (await db.select({ app: usage.app }).from(usage).where(ne(usage.app, DEMO_APP)).limit(1)).length > 0;
  if (seen) await writeInstanceValue(db, APP_SEEN, new Date().toISOString());
  return seen;
}

/** Whether to point this user to the Connect guide. */
export async function showsConnectHint({ service: { db }, actor }: Context): Promise<boolean> {
  const id = readerId(actor);
  if (await hasSeenApp(db)) return false;
  return (await db.$count(users, and(eq(users.id, id), eq(users.connectHintDismissed, false)))) > 0;
}

export async function dismissConnectHint({ service: { db }, actor }: Context): Promise<void> {
  await db
    .update(users)
    .set({ connectHintDismissed: true })
    .where(eq(users.id, readerId(actor)));
}
