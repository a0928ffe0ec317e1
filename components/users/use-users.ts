import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { listUsersAction, type User } from "@/app/actions/users";
import { changeHook } from "@/components/data/change-hook";
import { CURRENT_USER_KEY } from "@/components/shell/current-user";
import { unwrap } from "@/components/ui/unwrap";

const USERS_KEY = ["users"];

export function useUsers(): UseQueryResult<User[]> {
  return useQuery({ queryKey: USERS_KEY, queryFn: () => listUsersAction().then(unwrap) });
}

/** Any change may be to the caller's own account, so that is read again with the list. */
export const useUserChange = changeHook(USERS_KEY, CURRENT_USER_KEY);
