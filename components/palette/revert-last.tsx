import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect } from "react";
import { fetchHistory } from "@/app/actions/history";
import { RevertDialog } from "@/components/history/revert-dialog";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";

/** The revision is looked up once, so that someone's save cannot swap it under the reader. */
export function RevertLast({
  environment,
  onClose,
}: {
  environment: string;
  onClose: () => void;
}): ReactNode {
  const { data, error } = useQuery({
    queryKey: ["last-change", environment],
    queryFn: async () => unwrap(await fetchHistory({ environment, limit: 1 })),
    staleTime: "static",
    gcTime: 0,
  });
  const last = data?.entries[0];
  const failure = error ?? (data && !last ? `Nothing has changed in ${environment} yet.` : undefined);
  useEffect(() => {
    if (!failure) return;
    toast.error(failure);
    onClose();
  }, [failure, onClose]);
  return last && <RevertDialog revision={last.revision} entry={last} onClose={onClose} />;
}
