import { type QueryKey, type UseMutationResult, useMutation, useQueryClient } from "@tanstack/react-query";
import { type HeavyResult, unwrap } from "@/components/ui/unwrap";

type ChangeHook = <Input, Data>(
  action: (input: Input) => Promise<HeavyResult<Data>>,
  handlers: { onSuccess?: (data: Data) => void; onError?: (error: Error) => void },
) => UseMutationResult<Data, Error, Input>;

/** Makes a hook that runs a server action and then reads these queries again. */
export function changeHook(...queryKeys: QueryKey[]): ChangeHook {
  return function useChange(action, handlers) {
    const client = useQueryClient();
    return useMutation({
      ...handlers,
      mutationFn: (input) => action(input).then(unwrap),
      onSettled: () => Promise.all(queryKeys.map((queryKey) => client.invalidateQueries({ queryKey }))),
      // The answer may hold a secret.
      gcTime: 0,
    });
  };
}
