import type { Change } from "@/lib/engine/model/changes";
import type { Effect } from "@/lib/engine/model/effects";
import type { RequestEvent } from "@/lib/engine/model/request";
import type { WebhookMessage } from "@/lib/engine/model/webhook-events";
import { describeMissing } from "@/lib/engine/words/describe-missing";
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
  const { id, status, environment, author, approvedBy, approvals, at, timeZone, revision } = request;
  const missingTeams = request.missing.flatMap(({ team }) => team ?? []);
  const tense = status === "saved" ? "done" : "planned";
  const isNew = type === "request.opened" || type === "schedule.created";
  return {
    type,
    timestamp: new Date().toISOString(),
    data: {
      summary: summaryOf(event),
      request: {
        id,
        status,
        environment,
        author,
        approvedBy,
        approvals,
        missingTeams,
        at,
        timeZone,
        revision,
      },
      actor,
      comment: clip(isNew ? request.comment : text, COMMENT_LENGTH),
      path: `/requests/${id}`,
      changes: firstChanges(changes, tense),
      total: request.changeCount,
      effects: firstEffects(effects, tense),
      effectsTotal,
    },
  };
}

export function summaryOf({ type, request: { id, environment, at, missing }, actor }: RequestEvent): string {
  const request = `request ${id} in ${environment}`;
  const time = at ? ` for ${at.slice(0, 16).replace("T", " ")} UTC` : "";
  const waits = missing.some(({ team }) => team !== null)
    ? `, which waits for ${describeMissing(missing)}`
    : "";
  switch (type) {
    case "request.opened":
      return `${actor} opened ${request}${time}${waits}`;
    case "request.commented":
      return `${actor} commented on ${request}`;
    case "request.approved":
      return `${actor} approved ${request}${time}${waits}`;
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
