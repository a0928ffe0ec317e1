"use client";

import { CalendarClock, GitPullRequestArrow } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { Person } from "@/components/people/person";
import { EmptyState } from "@/components/ui/empty-state";
import { EnvironmentName } from "@/components/ui/environment-name";
import { ErrorState } from "@/components/ui/error-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { RelativeTime } from "@/components/ui/relative-time";
import { ShowOlder } from "@/components/ui/show-older";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Tabs } from "@/components/ui/tabs";
import { useUrlParam } from "@/components/ui/use-url-param";
import type { ChangeRequest } from "@/lib/engine/model/request";
import { describeMissing } from "@/lib/engine/words/describe-missing";
import { titleOf } from "@/lib/engine/words/describe-title";
import { RequestStatus } from "./request-status";
import { type RequestView, useRequests } from "./use-requests";
import { ZonedTime } from "./zoned-time";

const VIEWS: { value: RequestView; label: string; empty: string }[] = [
  { value: "pending", label: "Pending", empty: "Nothing is pending" },
  { value: "mine", label: "Waiting for me", empty: "Nothing waits for you" },
  { value: "scheduled", label: "Scheduled", empty: "Nothing is scheduled" },
  { value: "closed", label: "Closed", empty: "No closed requests" },
];

function RequestItem({ request }: { request: ChangeRequest }): ReactNode {
  const { id, summary, changeCount, comment, author, createdAt, at, timeZone, reason, missing } = request;
  return (
    <Item
      title={
        <>
          <Link href={`/requests/${id}`} prefetch={false} className="hover:underline">
            {titleOf(comment, summary, changeCount)}
          </Link>
          <RequestStatus {...request} />
          <EnvironmentName name={request.environment} className="text-xs font-normal text-muted" />
        </>
      }
    >
      <p className="text-xs text-muted">
        {comment.trim() && `${titleOf("", summary, changeCount)} · `}
        Request {id} by <Person address={author} />, <RelativeTime date={createdAt} />
        {missing.some(({ team }) => team !== null) && ` · Waits for ${describeMissing(missing)}`}
      </p>
      {at && timeZone && (
        <p className="flex gap-1.5 text-xs text-muted">
          <CalendarClock className="size-3.5" />
          <ZonedTime at={at} timeZone={timeZone} />
        </p>
      )}
      {reason && <p className="line-clamp-2 text-xs text-warning">{reason}</p>}
    </Item>
  );
}

export function RequestsScreen(): ReactNode {
  const [asked, choose] = useUrlParam("view");
  const { value: view = "pending", empty = "Nothing is pending" } =
    VIEWS.find(({ value }) => value === asked) ?? {};
  const query = useRequests(view);
  const requests = query.data?.pages.flatMap((page) => page.data);
  return (
    <>
      <PageHeader title="Requests" />
      <Tabs label="Requests" value={view} onChange={choose} options={VIEWS}>
        {query.isPending && <SkeletonRows />}
        {query.error && <ErrorState error={query.error} onRetry={query.refetch} />}
        {requests?.length === 0 && (
          <EmptyState
            icon={<GitPullRequestArrow />}
            title={empty}
            description="A change comes here when it touches a protected environment, or when you give it a time in the review."
          />
        )}
        {requests && requests.length > 0 && (
          <ItemList label="Requests">
            {requests.map((request) => (
              <RequestItem key={request.id} request={request} />
            ))}
          </ItemList>
        )}
        <ShowOlder query={query} />
      </Tabs>
    </>
  );
}
