import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import type { Signer } from "@/db/schema/requests";
import { users } from "@/db/schema/users";
import type { Actor } from "@/lib/access/actor";
import { outOfReach } from "@/lib/access/out-of-reach";
import { can, isNarrowed } from "@/lib/access/permissions";
import type { OutOfReach } from "@/lib/access/reach";
import type { Context, Service } from "../context";
import { replan } from "./replan";
import type { RequestRow } from "./rows";

async function actorNow(
  tx: Queryable,
  service: Service,
  { type, id, name }: Signer,
): Promise<Actor | undefined> {
  if (id === null) return { type: "system", name };
  if (type !== "user") return service.tokens.byId(id);
  const [user] = await tx.select().from(users).where(eq(users.id, id));
  return user && { type, ...user };
}

/** What the request held when it was agreed, or would do now, beyond this caller's reach. */
export function requestOutOfReach(
  context: Context,
  row: RequestRow,
  actor: Actor = context.actor,
): OutOfReach[] {
  if (!isNarrowed(actor)) return [];
  const present = context.service.cache.forPlanning();
  const now = replan(context, present, row);
  const stored = outOfReach(actor, present, {
    changes: [...row.changes],
    effects: [...(row.effects ?? [])],
    next: present,
  });
  return stored.length > 0 || !now.planned ? stored : outOfReach(actor, now.base, now.planned);
}

/** Someone who was removed or narrowed must not go on acting through what they left behind. */
export async function whyAgreementLapsed(
  context: Context,
  tx: Queryable,
  row: RequestRow,
  signer: Signer,
): Promise<string | null> {
  const actor = await actorNow(tx, context.service, signer);
  if (!actor || !can(actor, "write")) return `${signer.name} can no longer save changes.`;
  // An approver answers only for their seat, which is checked with the approvals.
  const [first] = row.approvals.length > 0 ? [] : requestOutOfReach(context, row, actor);
  if (!first) return null;
  const what = [first.flag, first.environment].flatMap((name) => (name ? `'${name}'` : [])).join(" in ");
  return `${signer.name} can no longer change ${what || "all of this"}.`;
}
