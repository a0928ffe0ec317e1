import { z } from "zod";
import { users } from "@/db/schema/users";
import {
  emailSchema,
  environmentRolesSchema,
  roleSchema,
  workspaceNamesSchema,
} from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { recordUser, userFacts } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { environmentRolesFor } from "./environment-roles";
import { type IssuedLink, issueLink } from "./links";
import { withUsersLocked } from "./lock-users";
import { setWorkspacesOf } from "./workspaces-of";

export const inviteSchema = z.object({
  email: emailSchema,
  role: roleSchema,
  environmentRoles: environmentRolesSchema.optional(),
  workspaces: workspaceNamesSchema,
});
export type InviteInput = z.input<typeof inviteSchema>;

export async function inviteUser({ service, actor }: Context, input: InviteInput): Promise<IssuedLink> {
  authorise(actor, "manage");
  const { email, role, workspaces, ...given } = parse(inviteSchema, input);
  const link = await withUsersLocked(service, async (tx) => {
    const environmentRoles = await environmentRolesFor(tx, role, given.environmentRoles);
    const [user] = await tx
      .insert(users)
      .values({ email, name: email, role, environmentRoles })
      .onConflictDoNothing()
      .returning();
    if (!user) throw new FlagyardError("exists", `${email} already has an account or an invitation.`);
    await setWorkspacesOf(tx, user, workspaces);
    await recordUser(tx, actor, "user.invited", user, { to: await userFacts(tx, user.id) });
    return issueLink(tx, service.settings, user, "invite", signerOf(actor).name);
  });
  service.log.info({ by: actor.name, email, role }, "User invited");
  return link;
}
