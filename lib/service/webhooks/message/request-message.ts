import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { RequestEvent } from "@/lib/engine/model/request";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import { COMMENT_LENGTH, clip, firstChanges, firstEffects } from "./bounds";

export function requestMessage(
  event: RequestEvent,
  {
    changes,
    effects,
    effectsTotal,
  }: { changes: readonly Change[]; effects: readonly Effect[]; effectsTotal: number },
): WebhookMessage {
  const { type, request, actor, text } = event;
  const { id, status, environment, author, approvedBy, at, timeZone, revision } = request;
  const isNew = type === "request.opened" || type === "schedule.created";
  return {
    type,
    timestamp: new Date().toISOString(),
    data: {
      summary: summaryOf(event),
      request: { id, status, environment, author, approvedBy, at, timeZone, revision },
      actor,
      comment: clip(isNew ? request.comment : text, COMMENT_LENGTH),
      path: `/requests/${id}`,
      changes: firstChanges(changes),
      total: request.changeCount,
      effects: firstEffects(effects),
      effectsTotal,
    },
  };
}

export function summaryOf({ type, request: { id, environment, at }, actor }: RequestEvent): string {
  const request = `request ${id} in ${environment}`;
  const time = at ? ` for ${at.slice(0, 16).replace("T", " ")} UTC` : "";
  switch (type) {
    case "request.opened":
      return `${actor} opened ${request}${time}`;
    case "request.commented":
      return `${actor} commented on ${request}`;
    case "request.approved":
      return `${actor} approved ${request}${time}`;
    case "request.outdated":
      return `Request ${id} in ${environment} needs approval again`;
    case "request.rejected":
      return `${actor} rejected ${request}`;
    case "request.cancelled":
    case "schedule.cancelled":
      return `${actor} cancelled ${request}`;
    case "request.saved":
      return `${actor} saved ${request}`;
    case "schedule.created":
      return `${actor} scheduled ${request}${time}`;
    case "schedule.held":
      return `Scheduled ${request} is held`;
    case "schedule.saved":
      return `Scheduled ${request} was saved`;
  }
}
