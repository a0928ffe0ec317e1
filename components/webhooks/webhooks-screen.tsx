"use client";

import { Plus, Webhook } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { RelativeTime } from "@/components/ui/relative-time";
import { SkeletonRows } from "@/components/ui/skeleton";
import { EnabledSwitch } from "./enabled-switch";
import { NewWebhookDialog } from "./new-webhook-dialog";
import { useWebhooks } from "./use-webhooks";
import { WebhookBadges, WebhookScope } from "./webhook-facts";

export function WebhooksScreen(): ReactNode {
  const [adding, setAdding] = useState(false);
  return (
    <>
      <PageHeader
        title="Webhooks"
        description="Tell Slack or your own code about saved changes, change requests and schedules."
        actions={
          <Button variant="primary" onClick={() => setAdding(true)}>
            <Plus /> New webhook
          </Button>
        }
      />
      <WebhookList />
      {adding && <NewWebhookDialog onClose={() => setAdding(false)} />}
    </>
  );
}

function WebhookList(): ReactNode {
  const { data, error, refetch } = useWebhooks();
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={3} />;
  if (data.length === 0)
    return (
      <EmptyState
        icon={<Webhook />}
        title="No webhooks yet"
        description="Each delivery is signed, and retried for about a day if the receiver is down."
      />
    );
  return (
    <ItemList label="Webhooks">
      {data.map((webhook) => (
        <Item
          key={webhook.id}
          title={
            <>
              <Link href={`/settings/webhooks/${webhook.id}`} className="hover:underline">
                {webhook.name}
              </Link>
              <WebhookBadges webhook={webhook} />
            </>
          }
          actions={<EnabledSwitch webhook={webhook} />}
        >
          <p className="mt-0.5 text-xs text-muted">
            <WebhookScope webhook={webhook} />
          </p>
          {webhook.lastAttempt && (
            <p className="text-xs text-muted">
              {webhook.lastAttempt.error ? "Failed" : "Delivered"}{" "}
              <RelativeTime date={webhook.lastAttempt.at} />. {webhook.lastAttempt.error}
            </p>
          )}
        </Item>
      ))}
    </ItemList>
  );
}
