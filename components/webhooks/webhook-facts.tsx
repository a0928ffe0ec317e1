import type { ReactNode } from "react";
import type { ListedWebhook } from "@/app/actions/webhooks";
import { Badge } from "@/components/ui/badge";
import { EnvironmentNames } from "@/components/ui/environment-name";

export function WebhookBadges({ webhook }: { webhook: ListedWebhook }): ReactNode {
  const { format, enabled, lastAttempt, pending } = webhook;
  return (
    <>
      <Badge>{format === "slack" ? "Slack" : "JSON"}</Badge>
      {!enabled && <Badge>Disabled</Badge>}
      {enabled && lastAttempt?.error && <Badge tone="danger">Failing</Badge>}
      {pending > 0 && <Badge tone="warning">{pending.toLocaleString("en")} pending</Badge>}
    </>
  );
}

export function WebhookScope({
  webhook: { target, events, environments, teams },
}: {
  webhook: ListedWebhook;
}): ReactNode {
  return (
    <span>
      <code>{target}/…</code> · {events.join(", ") || "All events"} in{" "}
      <EnvironmentNames names={environments} none="all environments" />
      {teams.length > 0 && `, for the flags of ${teams.join(", ")}`}
    </span>
  );
}
