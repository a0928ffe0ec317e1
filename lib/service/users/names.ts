import { and, eq, exists, inArray, ne, or } from "drizzle-orm";
import { z } from "zod";
import { revisions } from "@/db/schema/history";
import { requestEvents } from "@/db/schema/requests";
import { users } from "@/db/schema/users";
import { nameSchema } from "@/lib/access/account-schemas";
import { authorise, authoriseUser, can } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import type { Context } from "../context";
import { parse } from "../parse";
import { forgetSessionsOf } from "./known-sessions";

export interface Named {
  email: string;
  name: string;
}

/** Only an admin gets everyone. Other readers get those who can approve, or who appear in history or a request. */
export async function listNames({ actor, service: { db } }: Context): Promise<Named[]> {
  authorise(actor, "read");
  const { email, name, role } = users;
  const appears = or(
    inArray(role, ["admin", "editor"]),
    exists(db.select().from(revisions).where(eq(revisions.actor, email))),
    inArray(email, db.select({ actor: requestEvents.actor }).from(requestEvents)),
  );
  const named = await db
    .select({ email, name })
    .from(users)
    .where(and(ne(name, email), can(actor, "manage") ? undefined : appears));
  const uses = new Map<string, number>();
  for (const { name } of named) uses.set(name, (uses.get(name) ?? 0) + 1);
  // People choose their names, so one that could be taken for someone else's carries its address.
  return named.map(({ email, name }) => ({
    email,
    name: uses.get(name) === 1 && !name.includes("@") ? name : `${name} (${email})`,
  }));
}

export async function changeName({ actor, service }: Context, input: { name: string }): Promise<void> {
  authoriseUser(actor);
  if (actor.passwordless) throw new FlagyardError("invalid", "Your name comes from single sign-on.");
  const { name } = parse(z.object({ name: nameSchema }), input);
  await service.db.update(users).set({ name }).where(eq(users.id, actor.id));
  forgetSessionsOf(service, actor.id);
}
