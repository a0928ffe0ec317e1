import { z } from "zod";
import { users } from "@/db/schema/users";
import { emailSchema, roleSchema, workspaceNamesSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { recordUser, userFacts } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { type IssuedLink, issueLink } from "./links";
import { withUsersLocked } from "./lock-users";
import { setWorkspacesOf } from "./workspaces-of";

export const inviteSchema = z.object({
  email: emailSchema,
  role: roleSchema,
  workspaces: workspaceNamesSchema,
});
export type InviteInput = z.input<typeof inviteSchema>;

export async function inviteUser({ service, actor }: Context, input: InviteInput): Promise<IssuedLink> {
  authorise(actor, "manage");
  const { email, role, workspaces } = parse(inviteSchema, input);
  const link = await withUsersLocked(service, async (tx) => {
    const [user] = await tx
      .insert(users)
      .values({ email, name: email, role })
      .onConflictDoNothing()
      .returning();
    if (!user) throw new FlagyardError("exists", `${email} already has an account or an invitation.`);
    await setWorkspacesOf(tx, user, workspaces);
    await recordUser(tx, actor, "user.invited", user, { to: await userFacts(tx, user.id) });
    return issueLink(tx, service.settings, user, "invite");
  });
  service.log.info({ by: actor.name, email, role }, "User invited");
  return link;
}
