import {
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { listUsersAction, type User } from "@/app/actions/users";
import { CURRENT_USER_KEY } from "@/components/shell/current-user";
import { type ActionResult, unwrap } from "@/components/ui/unwrap";

const USERS_KEY = ["users"];

export function useUsers(): UseQueryResult<User[]> {
  return useQuery({ queryKey: USERS_KEY, queryFn: () => listUsersAction().then(unwrap) });
}

/** Any change may be to the caller's own account, so that is read again with the list. */
export function useUserChange<Input, Data>(
  action: (input: Input) => Promise<ActionResult<Data>>,
  handlers: { onSuccess: (data: Data) => void; onError?: (error: Error) => void },
): UseMutationResult<Data, Error, Input> {
  const client = useQueryClient();
  return useMutation({
    ...handlers,
    mutationFn: (input: Input) => action(input).then(unwrap),
    onSettled: () =>
      Promise.all([USERS_KEY, CURRENT_USER_KEY].map((queryKey) => client.invalidateQueries({ queryKey }))),
  });
}
