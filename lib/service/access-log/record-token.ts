import type { Queryable } from "@/db/connection";
import type { tokens } from "@/db/schema/tokens";
import type { KnownActor } from "@/lib/access/actor";
import { narrowingOf } from "../tokens/narrowing";
import { recordAccess } from "./record-access";

export function recordToken(
  tx: Queryable,
  actor: KnownActor,
  action: "token.created" | "token.revoked",
  { id, name, type, environment, owner, expiresAt, ...row }: typeof tokens.$inferSelect,
  reason?: string,
): Promise<void> {
  const facts = { type, environment, ...narrowingOf(row), owner, expiresAt: expiresAt?.toISOString() };
  const side = action === "token.created" ? { to: facts } : { from: facts };
  return recordAccess(tx, actor, { action, subject: name, subjectId: id, ...side, reason });
}
