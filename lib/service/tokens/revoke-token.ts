import { eq, sql } from "drizzle-orm";
import { z } from "zod";
import { tokens } from "@/db/schema/tokens";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { nameSchema } from "@/lib/engine/model/schema/text";
import { recordToken } from "../access-log/record-token";
import type { Context } from "../context";
import { parse } from "../parse";

const schema = z.strictObject({ id: nameSchema });

export async function revokeToken({ service, actor }: Context, input: { id: string }): Promise<void> {
  authorise(actor, "manage");
  const { id } = parse(schema, input);
  service.cache.get();
  const row = await service.db.transaction(async (tx) => {
    const [deleted] = await tx
      .delete(tokens)
      .where(eq(sql`${tokens.id}::text`, id))
      .returning();
    // The id is not repeated: it may be a secret that was pasted in its place.
    if (!deleted) throw new FlagyardError("not_found", "There is no token with this id.");
    await recordToken(tx, actor, "token.revoked", deleted);
    return deleted;
  });
  service.tokens.drop((entry) => entry.actor.id === id);
  // A load that began before the deletion could bring the token back.
  await service.follower.refresh();
  service.log.info({ by: actor.name, tokenId: id, token: row.name }, "Token revoked");
}
