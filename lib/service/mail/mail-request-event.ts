import type { Queryable } from "@/db/connection";
import type { BriefRow } from "@/db/schema/requests";
import type { RequestEvent } from "@/lib/engine/model/request";
import { titleOf } from "@/lib/engine/words/describe-title";
import { whoMayApprove } from "../requests/approvers";
import { summaryOf } from "../webhooks/message/request-message";
import { queueMail } from "./queue-mail";

/** The last team's approval can show that a second person is needed, whom nobody has asked yet. */
function startsWaiting({ type, request }: RequestEvent): boolean {
  if (type === "request.approved")
    return request.missing.some(({ team, admins }) => team === null && !admins);
  return type === "request.opened" || type === "request.outdated" || type === "schedule.held";
}

/** An approval that leaves others missing settles nothing. */
function isOutcome({ type, request }: RequestEvent): boolean {
  if (type === "request.approved") return request.status === "approved";
  return type !== "request.opened" && type !== "schedule.created" && type !== "request.commented";
}

/** Tells those whom a request waits for, and its author how it went. Nobody is told what they did themselves. */
export async function mailRequestEvent(tx: Queryable, row: BriefRow, event: RequestEvent): Promise<void> {
  const { type, request, actor, text } = event;
  const { id, environment, summary, changeCount } = request;
  const remark = type === "request.opened" ? request.comment : text;
  const title = titleOf(request.comment, summary, changeCount);
  const letter = {
    paragraphs: [
      `${summaryOf(event)}.`,
      `What it does: ${titleOf("", summary, changeCount)}.`,
      remark && `“${remark}”`,
    ],
    path: `/requests/${id}`,
  };
  if (startsWaiting(event)) {
    const approvers = (await whoMayApprove(tx, row)).map(({ email }) => email);
    await queueMail(tx, approvers, {
      ...letter,
      subject: `${title} (Request ${id} in ${environment} waits for you)`,
    });
  }
  if (isOutcome(event) && row.owner && row.owner !== actor)
    await queueMail(tx, [row.owner], { ...letter, subject: `${title} (${summaryOf(event)})` });
}
