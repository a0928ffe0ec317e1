import { and, desc, eq, sql } from "drizzle-orm";
import { z } from "zod";
import { tokens } from "@/db/schema/tokens";
import { users } from "@/db/schema/users";
import { authorise } from "@/lib/access/permissions";
import { nameSchema } from "@/lib/engine/model/schema/text";
import type { Context } from "../context";
import { parse } from "../parse";

const appTokenSchema = z.strictObject({
  /** Absent for someone who asks an admin for the token, and so knows only its name. */
  id: z.uuid().optional(),
  name: nameSchema,
  type: z.enum(["backend", "frontend"]),
  environment: nameSchema,
});
export type AppToken = z.input<typeof appTokenSchema>;

/** Whether the newest such token has been used. Every client shows that at once, whether or not it reports usage. */
export async function hasConnected({ service, actor }: Context, input: AppToken): Promise<boolean> {
  authorise(actor, "read");
  const { id, name, type, environment } = parse(appTokenSchema, input);
  const isNamed = and(eq(tokens.name, name), eq(tokens.type, type), eq(tokens.environment, environment));
  const [token] = await service.db
    .select({ lastUsedAt: tokens.lastUsedAt })
    .from(tokens)
    .where(and(isNamed, id ? eq(tokens.id, id) : undefined))
    .orderBy(desc(tokens.createdAt))
    .limit(1);
  return Boolean(token?.lastUsedAt);
}

export interface TokenMaker {
  name: string;
  email: string;
}

/** A few admins to ask for a token, those who signed in last first. */
export async function listTokenMakers({ service, actor }: Context): Promise<TokenMaker[]> {
  authorise(actor, "read");
  return service.db
    .select({ name: users.name, email: users.email })
    .from(users)
    .where(eq(users.role, "admin"))
    .orderBy(sql`${users.lastSignInAt} desc nulls last`)
    .limit(3);
}
