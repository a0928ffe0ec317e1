import { and, eq, inArray, sql } from "drizzle-orm";
import { identities } from "@/db/schema/identities";
import { requests } from "@/db/schema/requests";
import { tokens } from "@/db/schema/tokens";
import { accountLinks, sessions, users } from "@/db/schema/users";
import type { Role, SystemActor } from "@/lib/access/actor";
import { SignOnFailure } from "@/lib/access/sign-on-failures";
import { type Person, roleFromGroups } from "@/lib/access/sign-on-person";
import { PENDING } from "@/lib/engine/model/request";
import type { OidcSettings } from "@/lib/system/oidc-settings";
import { asThemselves, recordingRights, recordUser } from "../access-log/record-user";
import type { Service } from "../context";
import { followGroups } from "../teams/follow-groups";
import { ownedBy } from "../tokens/tokens-of-user";
import { findSsoAccount } from "./find-sso-account";
import { forgetSessionsOf } from "./known-sessions";
import { isLastAdmin, type UserRow, type UsersTransaction, withUsersLocked } from "./lock-users";
import { openSession } from "./open-session";

const SIGN_ON: SystemActor = { type: "system", name: "Single sign-on" };

function noRole({ groupsClaim }: OidcSettings, person: Person): SignOnFailure {
  const { email, subject, groups, groupsWithheld } = person;
  const absent = groupsWithheld ? "was withheld, as Entra does past 200 groups" : "is missing";
  const seen = groups ? `is ${JSON.stringify(groups)}` : absent;
  return new SignOnFailure("no_role", `${email ?? subject} has no role: the claim '${groupsClaim}' ${seen}`);
}

function checkDomain({ allowedDomains }: OidcSettings, { email, subject, domain }: Person): void {
  if (!allowedDomains || (domain && allowedDomains.includes(domain))) return;
  const seen = domain ? `belongs to ${domain}` : "has no verified domain (from Google, no hd claim)";
  throw new SignOnFailure("wrong_domain", `${email ?? subject} ${seen}`);
}

async function createUser(tx: UsersTransaction, email: string, role: Role): Promise<UserRow> {
  // Any first user voids the set-up link, and the server would be left with no admin.
  if (role !== "admin" && (await tx.$count(users)) === 0) throw new SignOnFailure("no_admin");
  await tx.delete(accountLinks).where(eq(accountLinks.purpose, "setup"));
  const [user] = await tx.insert(users).values({ email, name: email, role }).returning();
  if (!user) throw new Error("No user was written.");
  await recordUser(tx, SIGN_ON, "user.created", user, { to: { role } });
  return user;
}

async function link(tx: UsersTransaction, user: UserRow, issuer: string, subject: string): Promise<void> {
  const userId = user.id;
  await tx
    .insert(identities)
    .values({ issuer, subject, userId })
    .onConflictDoUpdate({ target: identities.userId, set: { issuer, subject } });
  // An invitation that stayed open would let whoever holds it set a password.
  const [open] = await tx.delete(accountLinks).where(eq(accountLinks.userId, userId)).returning();
  if (open?.purpose === "invite") await recordUser(tx, asThemselves(user), "user.joined", user);
}

async function updateProfile(
  tx: UsersTransaction,
  { id, email: former }: UserRow,
  person: Person,
): Promise<void> {
  const { name, email, emailVerified } = person;
  const isFree = email && emailVerified && (await tx.$count(users, eq(users.email, email))) === 0;
  if (isFree) {
    // What is theirs by address follows them, or they could approve what their own token asked for.
    const waiting = and(eq(requests.owner, former), inArray(requests.status, PENDING));
    await tx.update(requests).set({ owner: email }).where(waiting);
    await tx.update(tokens).set({ owner: email }).where(ownedBy(former));
  }
  await tx
    .update(users)
    .set({ name, email: isFree ? email : undefined, lastSignInAt: sql`now()` })
    .where(eq(users.id, id));
}

/** Signs in someone for whom the provider has vouched, and brings their account up to date. */
export async function startSsoSession(
  service: Service,
  oidc: OidcSettings,
  person: Person,
): Promise<{ id: string }> {
  checkDomain(oidc, person);
  const { user, role, session } = await withUsersLocked(service, async (tx) => {
    const found = await findSsoAccount(tx, oidc.issuer, person);
    // Groups cannot name workspaces, so only an admin makes or unmakes a workspace admin.
    const keepsRole =
      found.user && (!oidc.groups || person.groupsWithheld || found.user.role === "workspace-admin");
    const granted = keepsRole ? found.user?.role : roleFromGroups(oidc, person);
    if (!granted && !found.linked) throw noRole(oidc, person);

    // Someone who has lost every group is refused below, once the loss has been written.
    let role = granted ?? "viewer";
    const user = found.user ?? (await createUser(tx, found.email, role));
    if (role !== "admin" && (await isLastAdmin(tx, service.settings, user))) {
      service.log.warn({ email: user.email }, "The last admin is in no admin group, and keeps the role");
      role = "admin";
    }
    // Roles by environment are an admin's to set, but whoever has lost every group keeps none that lets them write.
    const environmentRoles = Object.fromEntries(
      Object.entries(user.environmentRoles).filter(([, held]) => granted || held === "viewer"),
    );
    await recordingRights(tx, SIGN_ON, user, () =>
      tx.update(users).set({ role, environmentRoles }).where(eq(users.id, user.id)),
    );
    await followGroups(tx, SIGN_ON, user.id, person);
    if (!granted) {
      await tx.delete(sessions).where(eq(sessions.userId, user.id));
      return { user, role };
    }
    if (!found.linked) await link(tx, user, oidc.issuer, person.subject);
    await recordingRights(tx, SIGN_ON, user, () => updateProfile(tx, user, person));
    return { user, role, session: await openSession(tx, user.id, oidc.sessionHours * 3600) };
  });

  const { email } = user;
  if (role !== user.role || !session) forgetSessionsOf(service, user.id);
  if (role !== user.role) service.log.info({ by: "single sign-on", email, role }, "Role changed");
  if (!session) throw noRole(oidc, person);
  if (oidc.groups && person.groupsWithheld)
    service.log.warn({ email, role }, "The provider withheld the groups, so they did not set the role");
  service.log.info({ email, subject: person.subject, role }, "Signed in through single sign-on");
  return session;
}
