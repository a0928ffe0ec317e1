import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Token } from "@/app/actions/tokens";
import { listUsersAction, listUserTokensAction, type User } from "@/app/actions/users";
import { changeHook } from "@/components/data/change-hook";
import { CURRENT_USER_KEY } from "@/components/shell/current-user";
import { unwrap } from "@/components/ui/unwrap";

const USERS_KEY = ["users"];

export function useUsers(): UseQueryResult<User[]> {
  return useQuery({ queryKey: USERS_KEY, queryFn: () => listUsersAction().then(unwrap) });
}

/** Read afresh each time that a dialog asks. */
export function useUserTokens(id: string): UseQueryResult<Token[]> {
  return useQuery({
    queryKey: ["user-tokens", id],
    queryFn: () => listUserTokensAction({ id }).then(unwrap),
    staleTime: 0,
    gcTime: 0,
  });
}

/** Any change may be to the caller's own account, so that is read again with the list. */
export const useUserChange = changeHook(USERS_KEY, CURRENT_USER_KEY);
