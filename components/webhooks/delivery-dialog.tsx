"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { readDeliveryAction, sendAgainAction } from "@/app/actions/webhooks";
import { Button } from "@/components/ui/button";
import { CodeBlock } from "@/components/ui/code-block";
import { Dialog } from "@/components/ui/dialog";
import { ErrorState } from "@/components/ui/error-state";
import { SkeletonRows } from "@/components/ui/skeleton";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";
import { DeliveryOutcome, StatusBadge } from "./delivery-status";
import { LIVE, useWebhookChange } from "./use-webhooks";

export function DeliveryDialog({
  id,
  delivery,
  onClose,
}: {
  id: string;
  delivery: string;
  onClose: () => void;
}): ReactNode {
  const { data, error, refetch } = useQuery({
    queryKey: ["webhooks", id, "delivery", delivery],
    queryFn: () => readDeliveryAction({ id, delivery }).then(unwrap),
    ...LIVE,
  });
  const send = useWebhookChange(sendAgainAction, { onError: toast.error });
  return (
    <Dialog
      open
      onOpenChange={onClose}
      title="Delivery"
      description={<code className="text-xs">{delivery}</code>}
      footer={
        <Button
          variant="primary"
          disabled={!data}
          loading={send.isPending}
          onClick={() => send.mutate({ id, delivery })}
        >
          {data?.status === "pending" ? "Send now" : "Send again"}
        </Button>
      }
    >
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={3} />)}
      {data && (
        <>
          <p aria-live="polite" className="wrap-anywhere">
            <StatusBadge delivery={data} /> <DeliveryOutcome delivery={data} />
          </p>
          {data.responseBody && (
            <>
              <h3 className="mt-4 mb-1.5 font-medium">Answer</h3>
              <CodeBlock code={data.responseBody} copyLabel="Copy answer" />
            </>
          )}
          <h3 className="mt-4 mb-1.5 font-medium">Body</h3>
          <CodeBlock code={JSON.stringify(JSON.parse(data.body), null, 2)} copyLabel="Copy body" />
        </>
      )}
    </Dialog>
  );
}
