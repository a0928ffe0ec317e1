import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { environments, workspaces } from "@/db/schema/catalogue";
import { tokens } from "@/db/schema/tokens";
import { users } from "@/db/schema/users";
import { workspaceAdmins } from "@/db/schema/workspace-admins";
import type { KnownActor } from "@/lib/access/actor";
import { type Change, changesOfType } from "@/lib/engine/model/changes";
import { deleteTokens } from "../tokens/revoke-token";
import { workspacesOfUser } from "../users/workspaces-of";
import { recordUser } from "./record-user";

/**
 * Records the access that goes with deleted environments and workspaces. Call it before they are deleted.
 * Each is locked first, so that nothing is added to it and then lost unrecorded.
 */
export async function recordCascades(
  tx: Queryable,
  actor: KnownActor,
  changes: readonly Change[],
): Promise<void> {
  const deleted = (type: "environment" | "workspace"): string[] =>
    changesOfType(changes, type).flatMap(({ key, to }) => (to ? [] : key));

  for (const name of deleted("environment")) {
    await tx.select().from(environments).where(eq(environments.name, name)).for("update");
    await deleteTokens(tx, actor, eq(tokens.environment, name), "its environment was deleted");
  }
  for (const name of deleted("workspace")) {
    await tx.select().from(workspaces).where(eq(workspaces.name, name)).for("update");
    const admins = await tx
      .select({ id: users.id, email: users.email, before: workspacesOfUser })
      .from(workspaceAdmins)
      .innerJoin(users, eq(users.id, workspaceAdmins.userId))
      .where(eq(workspaceAdmins.workspace, name));
    if (admins.length > 0) await tx.delete(workspaceAdmins).where(eq(workspaceAdmins.workspace, name));
    for (const { before, ...user } of admins)
      await recordUser(tx, actor, "user.changed", user, {
        from: { workspaces: before },
        to: { workspaces: before.filter((other) => other !== name) },
        reason: "the workspace was deleted",
      });
  }
}
