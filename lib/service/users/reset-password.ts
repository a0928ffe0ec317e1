import { eq } from "drizzle-orm";
import { sessions, users } from "@/db/schema/users";
import { userIdSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { FlagyardError } from "@/lib/engine/model/errors";
import { recordUser, userFacts } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { signerOf } from "../write/signer";
import { forgetSessionsOf } from "./known-sessions";
import { type IssuedLink, issueLink } from "./links";
import { assertNotLastAdmin, getUser, withUsersLocked } from "./lock-users";
import { passwordsOff, recoveryDeadline } from "./ways-in";

/** Ends the user's password and sessions and gives a link to choose a new one. It also renews an invitation. */
export async function resetPassword({ service, actor }: Context, input: { id: string }): Promise<IssuedLink> {
  authorise(actor, "manage");
  const { id } = parse(userIdSchema, input);
  if (actor.type === "user" && actor.id === id)
    throw new FlagyardError("invalid", "For your own account, use Change password.");

  const link = await withUsersLocked(service, async (tx) => {
    const user = await getUser(tx, id);
    // The server's operator may, as that is the way back in for a lone admin.
    const isOperator = actor.type === "system";
    const purpose = user.passwordHash || user.lastSignInAt ? "reset" : "invite";
    if (!isOperator && purpose === "reset" && !service.settings.passwordSignIn) throw passwordsOff();
    if (!isOperator) await assertNotLastAdmin(tx, service.settings, user);
    const recoveryUntil = isOperator ? recoveryDeadline : null;
    await tx.update(users).set({ passwordHash: null, recoveryUntil }).where(eq(users.id, id));
    await tx.delete(sessions).where(eq(sessions.userId, id));
    if (purpose === "reset") await recordUser(tx, actor, "user.password-reset", user);
    else await recordUser(tx, actor, "user.invited", user, { to: await userFacts(tx, id) });
    return issueLink(tx, service.settings, user, purpose, signerOf(actor).name);
  });
  forgetSessionsOf(service, id);
  service.log.info({ by: actor.name, email: link.email }, "Password reset");
  return link;
}
