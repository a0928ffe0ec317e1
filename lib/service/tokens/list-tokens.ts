import { desc, eq, type SQL } from "drizzle-orm";
import { tokens } from "@/db/schema/tokens";
import type { KnownActor, TokenRole, TokenType } from "@/lib/access/actor";
import { authorise, isNarrowed } from "@/lib/access/permissions";
import type { Context } from "../context";

export interface Token {
  id: string;
  name: string;
  type: TokenType;
  environment: string | null;
  /** These three narrow an admin token. Null sets no limit. */
  role: Exclude<TokenRole, "admin"> | null;
  environments: string[] | null;
  teams: string[] | null;
  /** The narrowed token that made it, and with which it ends. */
  parentId: string | null;
  hint: string;
  createdBy: string;
  /** The person behind it, also where a token made it. */
  owner: string | null;
  createdAt: string;
  expiresAt: string | null;
  expired: boolean;
  lastUsedAt: string | null;
}

export function toToken(row: typeof tokens.$inferSelect, unwrittenUse = 0): Token {
  const { secretHash: _secretHash, createdAt, expiresAt, lastUsedAt, ...fields } = row;
  const lastUse = Math.max(lastUsedAt?.getTime() ?? 0, unwrittenUse);
  return {
    ...fields,
    createdAt: createdAt.toISOString(),
    expiresAt: expiresAt?.toISOString() ?? null,
    expired: expiresAt !== null && expiresAt.getTime() <= Date.now(),
    lastUsedAt: lastUse ? new Date(lastUse).toISOString() : null,
  };
}

/** A narrowed token sees and revokes only those that it made. */
export function overseenBy(actor: KnownActor): SQL | undefined {
  return actor.type === "token" && isNarrowed(actor) ? eq(tokens.parentId, actor.id) : undefined;
}

/** Newest first. */
export async function listTokens({ service, actor }: Context): Promise<Token[]> {
  authorise(actor, "oversee");
  service.cache.get();
  const rows = await service.db
    .select()
    .from(tokens)
    .where(overseenBy(actor))
    .orderBy(desc(tokens.createdAt), tokens.id);
  return rows.map((row) => toToken(row, service.tokens.unwrittenUse(row.id)));
}
