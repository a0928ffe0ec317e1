import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { type ListedWebhook, listWebhooksAction } from "@/app/actions/webhooks";
import { type ActionResult, unwrap } from "@/components/ui/unwrap";

/** Deliveries move by themselves, so whatever shows them keeps asking. */
export const LIVE = { staleTime: 0, refetchInterval: 3_000 };

export function useWebhooks(): UseQueryResult<ListedWebhook[]> {
  return useQuery({ queryKey: ["webhooks"], queryFn: () => listWebhooksAction().then(unwrap), ...LIVE });
}

export function useWebhookChange<Input, Data>(
  action: (input: Input) => Promise<ActionResult<Data>>,
  handlers: { onSuccess?: (data: Data) => void; onError?: (error: Error) => void },
): UseMutationResult<Data, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => action(input).then(unwrap),
    ...handlers,
    onSettled: () => client.invalidateQueries({ queryKey: ["webhooks"] }),
    // The answer may hold a secret.
    gcTime: 0,
  });
}
