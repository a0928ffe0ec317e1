import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { listTokensAction, type Token } from "@/app/actions/tokens";
import { type ActionResult, unwrap } from "@/components/ui/unwrap";

const queryKey = ["tokens"];

export function useTokens(): UseQueryResult<Token[]> {
  return useQuery({ queryKey, queryFn: () => listTokensAction().then(unwrap), staleTime: 0 });
}

export function useTokenChange<Input, Data>(
  action: (input: Input) => Promise<ActionResult<Data>>,
  onSuccess: (data: Data) => void,
): UseMutationResult<Data, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    mutationFn: (input: Input) => action(input).then(unwrap),
    onSuccess,
    onSettled: () => client.invalidateQueries({ queryKey }),
    // The answer may hold a secret.
    gcTime: 0,
  });
}
