import { eq } from "drizzle-orm";
import type { z } from "zod";
import { users } from "@/db/schema/users";
import {
  environmentRolesSchema,
  roleSchema,
  userIdSchema,
  workspaceNamesSchema,
} from "@/lib/access/account-schemas";
import type { UserActor } from "@/lib/access/actor";
import { authorise } from "@/lib/access/permissions";
import { recordingRights } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { environmentRolesFor } from "./environment-roles";
import { forgetSessionsOf } from "./known-sessions";
import { assertNotLastAdmin, getUser, withUsersLocked } from "./lock-users";
import { setWorkspacesOf } from "./workspaces-of";

export const roleInputSchema = userIdSchema.extend({
  role: roleSchema,
  environmentRoles: environmentRolesSchema.optional(),
  workspaces: workspaceNamesSchema,
});
export type RoleInput = z.input<typeof roleInputSchema>;

export type Roles = Pick<UserActor, "role" | "environmentRoles">;

export async function changeRole({ service, actor }: Context, input: RoleInput): Promise<Roles> {
  authorise(actor, "manage");
  const { id, role, workspaces, ...given } = parse(roleInputSchema, input);
  const { email, environmentRoles } = await withUsersLocked(service, async (tx) => {
    const user = await getUser(tx, id);
    if (role !== "admin") await assertNotLastAdmin(tx, service.settings, user);
    const environmentRoles = await environmentRolesFor(
      tx,
      role,
      given.environmentRoles,
      user.environmentRoles,
    );
    await recordingRights(tx, actor, user, async () => {
      await tx.update(users).set({ role, environmentRoles }).where(eq(users.id, id));
      await setWorkspacesOf(tx, { id, role }, workspaces);
    });
    return { ...user, environmentRoles };
  });
  forgetSessionsOf(service, id);
  service.log.info({ by: actor.name, email, role }, "Role changed");
  return { role, ...(Object.keys(environmentRoles).length > 0 && { environmentRoles }) };
}
