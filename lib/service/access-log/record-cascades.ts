import { inArray } from "drizzle-orm";
import { among } from "@/db/bulk";
import type { Queryable } from "@/db/connection";
import { environments, workspaces } from "@/db/schema/catalogue";
import { tokens } from "@/db/schema/tokens";
import { users } from "@/db/schema/users";
import { workspaceAdmins } from "@/db/schema/workspace-admins";
import type { KnownActor } from "@/lib/access/actor";
import { changesOfType, type Revision } from "@/lib/engine/model/changes";
import { deleteTokens } from "../tokens/revoke-token";
import { workspacesOfUser } from "../users/workspaces-of";
import { recordUser } from "./record-user";

/**
 * Records the access that goes with deleted environments and workspaces. Call it before they are deleted.
 * They are locked first, so that nothing is added to them and then lost unrecorded.
 */
export async function recordCascades(
  tx: Queryable,
  actor: KnownActor,
  { revision, changes }: Revision,
): Promise<void> {
  const deleted = (type: "environment" | "workspace"): string[] =>
    changesOfType(changes, type).flatMap(({ key, to }) => (to ? [] : key));

  const lostEnvironments = deleted("environment");
  if (lostEnvironments.length > 0) {
    await tx.select().from(environments).where(among(environments.name, lostEnvironments)).for("update");
    await deleteTokens(
      tx,
      actor,
      among(tokens.environment, lostEnvironments),
      `revision ${revision} deleted its environment`,
    );
  }

  const lostWorkspaces = deleted("workspace");
  if (lostWorkspaces.length > 0) {
    await tx.select().from(workspaces).where(among(workspaces.name, lostWorkspaces)).for("update");
    const theirAdmins = tx
      .select({ id: workspaceAdmins.userId })
      .from(workspaceAdmins)
      .where(among(workspaceAdmins.workspace, lostWorkspaces));
    const admins = await tx
      .select({ id: users.id, email: users.email, before: workspacesOfUser })
      .from(users)
      .where(inArray(users.id, theirAdmins));
    for (const { before, ...user } of admins)
      await recordUser(tx, actor, "user.changed", user, {
        from: { workspaces: before },
        to: { workspaces: before.filter((name) => !lostWorkspaces.includes(name)) },
        reason: `revision ${revision} deleted the workspace`,
      });
  }
}
