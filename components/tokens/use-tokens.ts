import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { listTokensAction, type Token } from "@/app/actions/tokens";
import { changeHook } from "@/components/data/change-hook";
import { unwrap } from "@/components/ui/unwrap";

const queryKey = ["tokens"];

export function useTokens(): UseQueryResult<Token[]> {
  return useQuery({ queryKey, queryFn: () => listTokensAction().then(unwrap), staleTime: 0 });
}

export const useTokenChange = changeHook(queryKey);
