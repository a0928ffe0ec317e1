import { type SQL, sql } from "drizzle-orm";
import { tokens } from "@/db/schema/tokens";
import { userIdSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import type { Context } from "../context";
import { parse } from "../parse";
import { getUser } from "../users/lock-users";
import { type Token, toToken } from "./list-tokens";

/** A replica on release 0.1.0 writes no owner. */
export function ownedBy(email: string): SQL {
  return sql`coalesce(${tokens.owner}, ${tokens.createdBy}) = ${email}`;
}

/** Those that they made, and those that their tokens made. */
export async function listTokensOfUser({ service, actor }: Context, input: { id: string }): Promise<Token[]> {
  authorise(actor, "manage");
  const { id } = parse(userIdSchema, input);
  const { email } = await getUser(service.db, id);
  const rows = await service.db.select().from(tokens).where(ownedBy(email)).orderBy(tokens.createdAt);
  return rows.map((row) => toToken(row, service.tokens.unwrittenUse(row.id)));
}
