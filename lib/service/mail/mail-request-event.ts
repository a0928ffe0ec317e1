import { eq } from "drizzle-orm";
import type { Queryable } from "@/db/connection";
import { environments } from "@/db/schema/catalogue";
import { requests } from "@/db/schema/requests";
import type { RequestEvent } from "@/lib/engine/model/request";
import { whoMayApprove } from "../requests/approvers";
import { BRIEF_COLUMNS } from "../requests/rows";
import { summaryOf } from "../webhooks/message/request-message";
import { queueMail } from "./queue-mail";

const WAITS: readonly RequestEvent["type"][] = ["request.opened", "request.outdated", "schedule.held"];

/** An approval that leaves others missing settles nothing. */
function isOutcome({ type, request }: RequestEvent): boolean {
  if (type === "request.approved") return request.status === "approved";
  return type !== "request.opened" && type !== "schedule.created" && type !== "request.commented";
}

/** Tells those whom a request waits for, and its author how it went. Nobody is told what they did themselves. */
export async function mailRequestEvent(tx: Queryable, event: RequestEvent): Promise<void> {
  const { type, request, actor, text } = event;
  const { id, environment, summary, changeCount } = request;
  const [row] = await tx.select(BRIEF_COLUMNS).from(requests).where(eq(requests.id, id));
  if (!row) return;
  const remark = type === "request.opened" ? request.comment : text;
  const more = changeCount > 1 ? `, and ${(changeCount - 1).toLocaleString("en")} more` : "";
  const letter = {
    paragraphs: [`${summaryOf(event)}.`, `It asks for: ${summary}${more}.`, remark && `“${remark}”`],
    path: `/requests/${id}`,
  };
  // A held schedule that needs no approval is for its author to release, and no news for every editor.
  if (WAITS.includes(type) && (type !== "schedule.held" || (await isProtected(tx, environment)))) {
    const approvers = (await whoMayApprove(tx, row)).map(({ email }) => email);
    await queueMail(tx, approvers, { ...letter, subject: `Request ${id} in ${environment} waits for you` });
  }
  if (isOutcome(event) && row.owner && row.owner !== actor)
    await queueMail(tx, [row.owner], { ...letter, subject: summaryOf(event) });
}

async function isProtected(db: Queryable, name: string): Promise<boolean> {
  const [environment] = await db.select().from(environments).where(eq(environments.name, name));
  return environment?.protected ?? false;
}
