"use client";

import { keepPreviousData, useInfiniteQuery } from "@tanstack/react-query";
import { KeyRound, ScrollText, UserRound, UsersRound, Webhook } from "lucide-react";
import type { ReactNode } from "react";
import { type AccessFilter, fetchAccessLog } from "@/app/actions/access-log";
import { Person } from "@/components/people/person";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { ShowOlder } from "@/components/ui/show-older";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import type { AccessEntry, SubjectKind } from "@/lib/access/log-entry";
import { describeAccess } from "./describe-access";

const ICONS = { user: UserRound, team: UsersRound, token: KeyRound, webhook: Webhook };

function Entry({ entry }: { entry: AccessEntry }): ReactNode {
  const Icon = ICONS[entry.action.split(".")[0] as SubjectKind];
  return (
    <li className="flex gap-3 px-4 py-2.5">
      <Icon className="mt-0.5 text-muted" />
      <div className="flex min-w-0 flex-1 justify-between gap-x-6 max-sm:flex-col">
        <p className="wrap-anywhere">
          <span className="font-medium">
            {entry.actorType === "token" ? `The token “${entry.actor}”` : <Person address={entry.actor} />}
          </span>{" "}
          {describeAccess(entry)}
        </p>
        <p className="shrink-0 text-xs leading-5 text-muted">
          <RelativeTime date={entry.at} />
        </p>
      </div>
    </li>
  );
}

export function AccessList({ filter }: { filter: AccessFilter }): ReactNode {
  const query = useInfiniteQuery({
    queryKey: ["access-log", filter],
    queryFn: async ({ pageParam }) => unwrap(await fetchAccessLog({ ...filter, before: pageParam })),
    initialPageParam: undefined as number | undefined,
    getNextPageParam: (page) => page.next,
    placeholderData: keepPreviousData,
    staleTime: 0,
  });
  const failure = query.error && <ErrorState error={query.error} onRetry={query.refetch} />;
  if (!query.data) return failure || <SkeletonRows />;
  const entries = query.data.pages.flatMap((page) => page.data);
  return (
    <Card aria-busy={query.isPlaceholderData}>
      {entries.length === 0 ? (
        <EmptyState
          icon={<ScrollText />}
          title={Object.values(filter).some(Boolean) ? "No entries match" : "Nothing has been recorded yet"}
          description="Changes to users, roles, teams, tokens and webhooks are recorded here."
        />
      ) : (
        <ol aria-label="Entries" className="divide-y">
          {entries.map((entry) => (
            <Entry key={entry.id} entry={entry} />
          ))}
        </ol>
      )}
      {failure}
      <ShowOlder query={query} inCard />
    </Card>
  );
}
