import { eq } from "drizzle-orm";
import type { z } from "zod";
import { users } from "@/db/schema/users";
import { roleSchema, userIdSchema, workspaceNamesSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { recordingRights } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { forgetSessionsOf } from "./known-sessions";
import { assertNotLastAdmin, getUser, withUsersLocked } from "./lock-users";
import { setWorkspacesOf } from "./workspaces-of";

export const roleInputSchema = userIdSchema.extend({ role: roleSchema, workspaces: workspaceNamesSchema });
export type RoleInput = z.input<typeof roleInputSchema>;

export async function changeRole({ service, actor }: Context, input: RoleInput): Promise<void> {
  authorise(actor, "manage");
  const { id, role, workspaces } = parse(roleInputSchema, input);
  const { email } = await withUsersLocked(service, async (tx) => {
    const user = await getUser(tx, id);
    if (role !== "admin") await assertNotLastAdmin(tx, service.settings, user);
    await recordingRights(tx, actor, user, async () => {
      await tx.update(users).set({ role }).where(eq(users.id, id));
      await setWorkspacesOf(tx, { id, role }, workspaces);
    });
    return user;
  });
  forgetSessionsOf(service, id);
  service.log.info({ by: actor.name, email, role }, "Role changed");
}
