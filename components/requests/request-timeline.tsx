import type { ReactNode } from "react";
import type { RequestDetail } from "@/app/actions/requests";
import { Person } from "@/components/people/person";
import { RelativeTime } from "@/components/ui/relative-time";
import type { RequestEventType } from "@/lib/engine/model/request";

const DID: Record<RequestEventType, string> = {
  "request.opened": "asked for approval",
  "request.approved": "approved",
  "request.outdated": "asked for approval again",
  "request.rejected": "rejected it",
  "request.commented": "commented",
  "request.cancelled": "cancelled it",
  "request.saved": "saved it",
  "schedule.created": "scheduled it",
  "schedule.held": "held it",
  "schedule.cancelled": "cancelled it",
  "schedule.saved": "saved it",
};

export function RequestTimeline({ events }: Pick<RequestDetail, "events">): ReactNode {
  return (
    <ol aria-label="Activity" className="flex flex-col gap-3 border-l pl-3 wrap-anywhere">
      {events.map(({ id, actor, type, at, text }) => (
        <li key={id}>
          <p className="text-xs text-muted">
            <Person address={actor} className="font-medium text-ink" /> {DID[type]},{" "}
            <RelativeTime date={at} />
          </p>
          {text && <p className="whitespace-pre-wrap">{text}</p>}
        </li>
      ))}
    </ol>
  );
}
