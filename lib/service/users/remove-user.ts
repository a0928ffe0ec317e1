import { eq } from "drizzle-orm";
import { z } from "zod";
import { tokens } from "@/db/schema/tokens";
import { users } from "@/db/schema/users";
import { userIdSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { recordUser, userFacts } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { teamsOfUser } from "../teams/read-teams";
import { type Token, toToken } from "../tokens/list-tokens";
import { deleteTokens, forgetTokens } from "../tokens/revoke-token";
import { ownedBy } from "../tokens/tokens-of-user";
import { forgetSessionsOf } from "./known-sessions";
import { assertNotLastAdmin, getUser, withUsersLocked } from "./lock-users";

const schema = userIdSchema.extend({ revokeTokens: z.boolean().default(false) });
export type RemovalInput = z.input<typeof schema>;

export interface Removal {
  revokedTokens: Token[];
  /** Theirs that still work. */
  remainingTokens: Token[];
}

/** Their sessions and any open link go with them. */
export async function removeUser({ service, actor }: Context, input: RemovalInput): Promise<Removal> {
  authorise(actor, "manage");
  const { id, revokeTokens } = parse(schema, input);
  const { email, revoked, remaining } = await withUsersLocked(service, async (tx) => {
    const user = await getUser(tx, id);
    await assertNotLastAdmin(tx, service.settings, user);
    const [memberships] = await tx.select({ teams: teamsOfUser }).from(users).where(eq(users.id, id));
    await recordUser(tx, actor, "user.removed", user, {
      from: { ...(await userFacts(tx, id)), ...memberships },
    });
    await tx.delete(users).where(eq(users.id, id));
    const theirs = ownedBy(user.email);
    return {
      email: user.email,
      revoked: revokeTokens ? await deleteTokens(tx, actor, theirs, "its owner was removed") : [],
      remaining: await tx.select().from(tokens).where(theirs).orderBy(tokens.createdAt),
    };
  });
  forgetSessionsOf(service, id);
  await forgetTokens(service, revoked);
  service.log.info({ by: actor.name, email }, "User removed");
  return {
    revokedTokens: revoked.map((row) => toToken(row)),
    remainingTokens: remaining.map((row) => toToken(row)),
  };
}
