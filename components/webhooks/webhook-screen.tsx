"use client";

import { SearchX } from "lucide-react";
import type { ReactNode } from "react";
import { BackLink } from "@/components/ui/back-link";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { PageHeader } from "@/components/ui/page-header";
import { SkeletonRows } from "@/components/ui/skeleton";
import { DeliveryLog } from "./delivery-log";
import { useWebhooks } from "./use-webhooks";
import { WebhookActions } from "./webhook-actions";
import { WebhookBadges, WebhookScope } from "./webhook-facts";

export function WebhookScreen({ id }: { id: string }): ReactNode {
  return (
    <>
      <BackLink href="/settings/webhooks">Webhooks</BackLink>
      <Content id={id} />
    </>
  );
}

function Content({ id }: { id: string }): ReactNode {
  const { data, error, refetch } = useWebhooks();
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={5} />;
  const webhook = data.find((candidate) => candidate.id === id);
  if (!webhook)
    return <EmptyState icon={<SearchX />} title="No such webhook" description="It may have been deleted." />;
  return (
    <>
      <PageHeader
        title={webhook.name}
        actions={<WebhookActions webhook={webhook} />}
        description={
          <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
            <WebhookScope webhook={webhook} />
            <WebhookBadges webhook={webhook} />
          </div>
        }
      />
      {!webhook.enabled && (
        <Callout className="mb-5">
          What happens while this webhook is disabled is never sent. Pending deliveries wait until it is
          enabled.
        </Callout>
      )}
      <DeliveryLog id={id} />
    </>
  );
}
