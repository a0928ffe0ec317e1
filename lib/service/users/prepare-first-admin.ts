import { eq } from "drizzle-orm";
import { z } from "zod";
import { accountLinks, users } from "@/db/schema/users";
import { emailSchema, passwordSchema } from "@/lib/access/account-schemas";
import type { SystemActor } from "@/lib/access/actor";
import { recordUser } from "../access-log/record-user";
import type { Service } from "../context";
import { parse } from "../parse";
import { createLinkToken } from "./links";
import { withUsersLocked } from "./lock-users";
import { needsSetup } from "./needs-setup";
import { hashPassword } from "./password";

const SETTINGS: SystemActor = { type: "system", name: "Server settings" };

const schema = z.object({ FLAGYARD_ADMIN_EMAIL: emailSchema, FLAGYARD_ADMIN_PASSWORD: passwordSchema });

/**
 * While there is no user: creates the admin named in the settings, or else returns the path of a set-up link.
 * Earlier links stay valid, since another replica may have printed one.
 */
export async function prepareFirstAdmin(service: Service): Promise<string | null> {
  // Asked without the lock first, which a read-only database does not grant.
  const setupPath = (await needsSetup(service)) ? await createAdminOrLink(service) : null;
  service.awaitsAdmin = false;
  return setupPath;
}

function createAdminOrLink(service: Service): Promise<string | null> {
  const { adminEmail, adminPassword } = service.settings;
  return withUsersLocked(service, async (tx) => {
    if ((await tx.$count(users)) > 0) return null;
    if (!adminEmail) return `/setup?token=${await createLinkToken(tx, "setup", null)}`;

    const given = parse(schema, { FLAGYARD_ADMIN_EMAIL: adminEmail, FLAGYARD_ADMIN_PASSWORD: adminPassword });
    const email = given.FLAGYARD_ADMIN_EMAIL;
    const passwordHash = await hashPassword(given.FLAGYARD_ADMIN_PASSWORD);
    const admin = { id: crypto.randomUUID(), email, name: email, role: "admin" } as const;
    await tx.insert(users).values({ ...admin, passwordHash });
    await recordUser(tx, SETTINGS, "user.created", admin, {
      to: { role: "admin" },
      reason: "there was no user yet",
    });
    await tx.delete(accountLinks).where(eq(accountLinks.purpose, "setup"));
    return null;
  });
}
