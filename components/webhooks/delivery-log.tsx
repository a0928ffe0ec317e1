"use client";

import { useInfiniteQuery } from "@tanstack/react-query";
import { Inbox } from "lucide-react";
import { type ReactNode, useState } from "react";
import { listDeliveriesAction } from "@/app/actions/webhooks";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { RelativeTime } from "@/components/ui/relative-time";
import { Section } from "@/components/ui/section";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { ShowOlder } from "@/components/ui/show-older";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import { DELIVERY_STATUSES, type DeliveryStatus } from "@/lib/engine/model/webhook-events";
import { DeliveryDialog } from "./delivery-dialog";
import { DeliveryOutcome, STATUS_LOOK, StatusBadge } from "./delivery-status";
import { LIVE } from "./use-webhooks";

const FILTERS = [
  { value: "", label: "All" },
  ...DELIVERY_STATUSES.map((value) => ({ value, label: STATUS_LOOK[value].label })),
];

export function DeliveryLog({ id }: { id: string }): ReactNode {
  const [asked, setAsked] = useUrlParam("status");
  const status = DELIVERY_STATUSES.find((candidate) => candidate === asked);
  const [opened, setOpened] = useState<string | null>(null);
  return (
    <Section
      title="Deliveries"
      description="Kept for 30 days."
      actions={<SegmentedControl label="Status" value={status ?? ""} onChange={setAsked} options={FILTERS} />}
    >
      <Deliveries id={id} status={status} onOpen={setOpened} />
      {opened && <DeliveryDialog id={id} delivery={opened} onClose={() => setOpened(null)} />}
    </Section>
  );
}

function Deliveries({
  id,
  status,
  onOpen,
}: {
  id: string;
  status?: DeliveryStatus;
  onOpen: (delivery: string) => void;
}): ReactNode {
  const log = useInfiniteQuery({
    queryKey: ["webhooks", id, "deliveries", status],
    queryFn: ({ pageParam }) => listDeliveriesAction({ id, status, before: pageParam }).then(unwrap),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
    ...LIVE,
  });
  if (!log.data)
    return log.error ? <ErrorState error={log.error} onRetry={log.refetch} /> : <SkeletonRows rows={3} />;
  const deliveries = log.data.pages.flatMap((page) => page.data);
  if (deliveries.length === 0)
    return (
      <EmptyState
        icon={<Inbox />}
        title={status ? `No ${status} deliveries` : "No deliveries yet"}
        description={!status && "Send a test, or save a change."}
      />
    );
  return (
    <>
      <ItemList label="Deliveries">
        {deliveries.map((delivery) => (
          <Item
            key={delivery.id}
            title={
              <button type="button" className="text-left hover:underline" onClick={() => onOpen(delivery.id)}>
                {delivery.summary}
              </button>
            }
            actions={<StatusBadge delivery={delivery} />}
          >
            <p className="mt-0.5 text-xs text-muted">
              <code>{delivery.event}</code> · <RelativeTime date={delivery.createdAt} /> ·{" "}
              <DeliveryOutcome delivery={delivery} />
            </p>
          </Item>
        ))}
      </ItemList>
      <ShowOlder query={log} />
    </>
  );
}
