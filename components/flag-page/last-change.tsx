"use client";

import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { Undo2 } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { fetchHistory, type HistoryEntry } from "@/app/actions/history";
import { ChangeLine } from "@/components/changes/change-line";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { RevertDialog } from "@/components/history/revert-dialog";
import { Person } from "@/components/people/person";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { RelativeTime } from "@/components/ui/relative-time";
import { unwrap } from "@/components/ui/unwrap";

export function useLastChange(flag: string): UseQueryResult<HistoryEntry | null> {
  return useQuery({
    queryKey: [FLAG_DATA, "last-change", flag],
    queryFn: async () => unwrap(await fetchHistory({ flag, limit: 1 })).entries[0] ?? null,
  });
}

/** The last save that changed the flag or its answers, in any environment. Its creation is none. */
export function LastChange({ flag }: { flag: string }): ReactNode {
  const canWrite = useCan("write");
  const labelOf = useFlagLabels();
  // Held, so that a later save does not change what the open review reverts.
  const [reverting, setReverting] = useState<number>();
  const entry = useLastChange(flag).data;
  const changes = entry?.changes.map(({ change }) => change) ?? [];
  const [first] = changes;
  if (!entry || !first || changes.some(({ type, from }) => type === "definition" && !from)) return null;
  return (
    <div className="flex items-center gap-4 border-t px-4 py-2.5">
      <div className="min-w-0 flex-1">
        <p className="mb-0.5 text-xs text-muted wrap-anywhere">
          <Link prefetch={false} href={`/history/${entry.revision}`} className="link">
            Last change
          </Link>{" "}
          <RelativeTime date={entry.at} /> by <Person address={entry.actor} />
          {entry.total > 1 && `, with ${(entry.total - 1).toLocaleString("en")} more`}
        </p>
        <ChangeLine tense="done" change={first} labelOf={labelOf} revision={entry.revision} />
      </div>
      {canWrite && (
        <Button size="sm" aria-label="Revert the last change" onClick={() => setReverting(entry.revision)}>
          <Undo2 /> Revert
        </Button>
      )}
      {reverting !== undefined && (
        <RevertDialog revision={reverting} stay onClose={() => setReverting(undefined)} />
      )}
    </div>
  );
}
