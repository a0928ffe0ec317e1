import type { ReactNode } from "react";
import type { Delivery } from "@/app/actions/webhooks";
import { counted } from "@/components/draft/wording";
import { Badge } from "@/components/ui/badge";
import { RelativeTime } from "@/components/ui/relative-time";

export const STATUS_LOOK = {
  pending: { label: "Pending", tone: "warning" },
  delivered: { label: "Delivered", tone: "success" },
  failed: { label: "Failed", tone: "danger" },
} as const;

export function StatusBadge({ delivery }: { delivery: Delivery }): ReactNode {
  const { label, tone } = STATUS_LOOK[delivery.status];
  return <Badge tone={tone}>{label}</Badge>;
}

export function DeliveryOutcome({ delivery }: { delivery: Delivery }): ReactNode {
  const { attempts, error, responseStatus, durationMs, nextAttemptAt } = delivery;
  if (durationMs === null) return "Waiting to be sent.";
  return (
    <>
      {error ?? `Answered ${responseStatus} in ${durationMs} ms.`}
      {attempts > 1 && ` ${counted(attempts, "attempt")}.`}
      {nextAttemptAt && (
        <>
          {" "}
          Next attempt{" "}
          {Date.parse(nextAttemptAt) - Date.now() < 60_000 ? (
            "within a minute"
          ) : (
            <RelativeTime date={nextAttemptAt} />
          )}
          .
        </>
      )}
    </>
  );
}
