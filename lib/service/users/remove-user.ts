import { eq } from "drizzle-orm";
import { users } from "@/db/schema/users";
import { userIdSchema } from "@/lib/access/account-schemas";
import { authorise } from "@/lib/access/permissions";
import { recordUser, userFacts } from "../access-log/record-user";
import type { Context } from "../context";
import { parse } from "../parse";
import { forgetSessionsOf } from "./known-sessions";
import { assertNotLastAdmin, getUser, withUsersLocked } from "./lock-users";

/** Their sessions and any open link go with them. */
export async function removeUser({ service, actor }: Context, input: { id: string }): Promise<void> {
  authorise(actor, "manage");
  const { id } = parse(userIdSchema, input);
  const { email } = await withUsersLocked(service, async (tx) => {
    const user = await getUser(tx, id);
    await assertNotLastAdmin(tx, service.settings, user);
    await recordUser(tx, actor, "user.removed", user, { from: await userFacts(tx, id) });
    await tx.delete(users).where(eq(users.id, id));
    return user;
  });
  forgetSessionsOf(service, id);
  service.log.info({ by: actor.name, email }, "User removed");
}
