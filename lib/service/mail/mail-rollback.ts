import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { flags } from "@/db/schema/catalogue";
import { revisions } from "@/db/schema/history";
import type { StudyRow } from "../studies/rows";
import { ownerOf } from "../tokens/owner-of";
import { membersOf, queueMail } from "./queue-mail";

/** Tells whoever started the rollout, or made the token that did, and the team that owns its flag. */
export async function mailRollback(
  tx: Queryable,
  { id, flag, environment, revision, startedBy }: StudyRow,
  { actor, comment }: { actor: string; comment: string },
): Promise<void> {
  const [start] = await tx.select().from(revisions).where(eq(revisions.revision, revision));
  const starter =
    start?.actorType === "token"
      ? await ownerOf(tx, { type: "token", id: start.actorId, name: startedBy })
      : startedBy;
  const [definition] = await tx.select({ owner: flags.owner }).from(flags).where(eq(flags.key, flag));
  const team = definition?.owner ? await membersOf(tx, definition.owner) : [];
  const subject = `The rollout of ${flag} in ${environment} was rolled back`;
  await queueMail(
    tx,
    [...(starter ? [starter] : []), ...team].filter((email) => email !== actor),
    { subject, paragraphs: [`${subject}.`, comment], path: `/rollouts/${id}` },
  );
}
