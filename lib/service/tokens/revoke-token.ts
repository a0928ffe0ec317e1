import { and, eq, inArray, notInArray, type SQL, sql } from "drizzle-orm";
import { z } from "zod";
import type { Queryable } from "@/db/connection";
import { tokens } from "@/db/schema/tokens";
import type { KnownActor } from "@/lib/access/actor";
import { authorise, isNarrowed } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { nameSchema } from "@/lib/engine/model/schema/text";
import { recordToken } from "../access-log/record-token";
import type { Context, Service } from "../context";
import { parse } from "../parse";
import { overseenBy } from "./list-tokens";

type Row = typeof tokens.$inferSelect;

const schema = z.strictObject({ id: nameSchema });

/** Deletes and records these tokens, and then those that end with them. */
export async function deleteTokens(
  tx: Queryable,
  actor: KnownActor,
  which: SQL | undefined,
  reason?: string,
): Promise<Row[]> {
  const rows = await tx
    .select()
    .from(tokens)
    .where(which ?? sql`false`)
    .for("update");
  if (rows.length === 0) return [];
  const ids = rows.map(({ id }) => id);
  const madeByThem = and(inArray(tokens.parentId, ids), notInArray(tokens.id, ids));
  const children = await deleteTokens(tx, actor, madeByThem, "the token that made it was revoked");
  // One of these may already have gone with a child that made it.
  const own = rows.filter(({ id }) => !children.some((child) => child.id === id));
  await tx.delete(tokens).where(inArray(tokens.id, ids));
  for (const row of own) await recordToken(tx, actor, "token.revoked", row, reason);
  return [...own, ...children];
}

/** Call it after the deletion is committed. */
export async function forgetTokens(service: Service, deleted: readonly Row[]): Promise<void> {
  if (deleted.length === 0) return;
  service.tokens.drop(({ actor }) => deleted.some(({ id }) => id === actor.id));
  // A load that began before the deletion could bring a token back.
  await service.follower.refresh();
}

export async function revokeToken({ service, actor }: Context, input: { id: string }): Promise<void> {
  authorise(actor, "oversee");
  const { id } = parse(schema, input);
  service.cache.get();
  const which = and(eq(sql`${tokens.id}::text`, id), overseenBy(actor));
  const deleted = await service.db.transaction((tx) => deleteTokens(tx, actor, which));
  // The id is not repeated: it may be a secret that was pasted in its place.
  if (!deleted[0])
    throw isNarrowed(actor)
      ? new FlagyardError("forbidden", "A narrowed token revokes only the tokens that it made.")
      : new FlagyardError("not_found", "There is no token with this id.");
  await forgetTokens(service, deleted);
  service.log.info({ by: actor.name, tokenId: id, token: deleted[0].name }, "Token revoked");
}
