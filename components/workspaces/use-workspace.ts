import { type UseQueryResult, useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect } from "react";
import { fetchWorkspace, type WorkspaceView } from "@/app/actions/workspaces";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useEnvironment } from "@/components/data/use-environment";
import { useCan } from "@/components/shell/current-user";
import { ownPath } from "@/components/ui/own-url";
import { unwrap } from "@/components/ui/unwrap";
import { followStream } from "@/lib/sdk/follow-stream";

export function useWorkspace(workspace: string): UseQueryResult<WorkspaceView> {
  const [environment] = useEnvironment();
  const client = useQueryClient();
  // The platform's users already follow every revision.
  const followed = useCan("read");
  useEffect(() => {
    if (followed) return;
    const refetch = (): void => void client.invalidateQueries({ queryKey: [FLAG_DATA] });
    const path = `/api/workspaces/${encodeURIComponent(workspace)}/stream?${new URLSearchParams({ environment })}`;
    return followStream(ownPath(path), { onEvent: refetch, onError: refetch });
  }, [followed, client, workspace, environment]);
  return useQuery({
    queryKey: [FLAG_DATA, "workspace", workspace, environment],
    queryFn: () => fetchWorkspace({ workspace, environment: environment || undefined }).then(unwrap),
  });
}
