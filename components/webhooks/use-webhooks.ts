import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { type ListedWebhook, listWebhooksAction } from "@/app/actions/webhooks";
import { changeHook } from "@/components/data/change-hook";
import { unwrap } from "@/components/ui/unwrap";

/** Deliveries move by themselves, so whatever shows them keeps asking. */
export const LIVE = { staleTime: 0, refetchInterval: 3_000 };

export function useWebhooks(): UseQueryResult<ListedWebhook[]> {
  return useQuery({ queryKey: ["webhooks"], queryFn: () => listWebhooksAction().then(unwrap), ...LIVE });
}

export const useWebhookChange = changeHook(["webhooks"]);
