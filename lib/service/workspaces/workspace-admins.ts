import { and, eq } from "drizzle-orm";
import { z } from "zod";
import { users } from "@/db/schema/users";
import { workspaceAdmins } from "@/db/schema/workspace-admins";
import { emailSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { keySchema } from "@/lib/engine/model/schema/text";
import { recordingRights } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { inviteUser } from "../users/invite-user";
import { forgetSessionsOf } from "../users/known-sessions";
import type { IssuedLink } from "../users/links";
import { listUsers, type User } from "../users/list-users";
import { getUser, withUsersLocked } from "../users/lock-users";
import { findWorkspace } from "./access";

const ofWorkspace = z.strictObject({ workspace: keySchema });
const additionSchema = ofWorkspace.extend({ email: emailSchema });
const removalSchema = ofWorkspace.extend({ id: z.uuid() });

export async function listWorkspaceAdmins(context: Context, input: { workspace: string }): Promise<User[]> {
  authorise(context.actor, "manage");
  const { name } = findWorkspace(context, context.service.cache.get(), parse(ofWorkspace, input).workspace);
  return listUsers(context, name);
}

/** Invites someone new, or gives one more workspace to a workspace admin, who needs no link. */
export async function addWorkspaceAdmin(
  context: Context,
  input: z.input<typeof additionSchema>,
): Promise<{ email: string; link: IssuedLink | null }> {
  const { actor, service } = context;
  authorise(actor, "manage");
  const { workspace, email } = parse(additionSchema, input);
  findWorkspace(context, service.cache.get(), workspace);
  const known = await withUsersLocked(service, async (tx) => {
    const [user] = await tx.select().from(users).where(eq(users.email, email));
    if (!user) return undefined;
    if (user.role !== "workspace-admin")
      throw new FlagyardError(
        "exists",
        `${email} has the ${user.role} role, and already sees every workspace.`,
      );
    await recordingRights(tx, actor, user, () =>
      tx.insert(workspaceAdmins).values({ userId: user.id, workspace }).onConflictDoNothing(),
    );
    return user;
  });
  if (!known)
    return {
      email,
      link: await inviteUser(context, { email, role: "workspace-admin", workspaces: [workspace] }),
    };
  forgetSessionsOf(service, known.id);
  service.log.info({ by: actor.name, email, workspace }, "Workspace admin added");
  return { email, link: null };
}

/** They keep their account and their other workspaces. */
export async function removeWorkspaceAdmin(
  { actor, service }: Context,
  input: z.input<typeof removalSchema>,
): Promise<void> {
  authorise(actor, "manage");
  const { workspace, id } = parse(removalSchema, input);
  const theirs = and(eq(workspaceAdmins.workspace, workspace), eq(workspaceAdmins.userId, id));
  await withUsersLocked(service, async (tx) => {
    if ((await tx.$count(workspaceAdmins, theirs)) === 0)
      throw new FlagyardError("not_found", `This user is not an admin of '${workspace}'.`);
    await recordingRights(tx, actor, await getUser(tx, id), () => tx.delete(workspaceAdmins).where(theirs));
  });
  forgetSessionsOf(service, id);
  service.log.info({ by: actor.name, user: id, workspace }, "Workspace admin removed");
}
