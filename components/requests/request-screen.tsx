"use client";

import { useQuery } from "@tanstack/react-query";
import Link from "next/link";
import type { ReactNode } from "react";
import type { RequestDetail } from "@/app/actions/requests";
import { fetchRequest } from "@/app/actions/requests";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { People, Person } from "@/components/people/person";
import { PlanView } from "@/components/review/plan-view";
import type { ShownPlan } from "@/components/review/reviewed";
import { BackLink } from "@/components/ui/back-link";
import { Callout } from "@/components/ui/callout";
import { CopyButton } from "@/components/ui/copy-button";
import { EnvironmentName } from "@/components/ui/environment-name";
import { ErrorState } from "@/components/ui/error-state";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useTabTitle } from "@/components/ui/use-tab-title";
import { describeMissing } from "@/lib/engine/words/describe-missing";
import { titleOf } from "@/lib/engine/words/describe-title";
import { OppositeSchedule } from "./opposite-schedule";
import { RequestActions } from "./request-actions";
import { RequestApprovals } from "./request-approvals";
import { RequestStatus } from "./request-status";
import { RequestTimeline } from "./request-timeline";
import { REQUESTS_REFRESH_MS } from "./use-requests";
import { ZonedTime } from "./zoned-time";

/** A request that has no plan any more still shows what it asked for. An older one has no effects on record. */
function asRequested({ changes, effects, environment }: RequestDetail): ShownPlan {
  return { environment, changes, effects: effects.length > 0 ? effects : undefined };
}

function Notice({
  request: { status, at, problem, drift, reason, may, revision, started, missing },
}: {
  request: RequestDetail;
}): ReactNode {
  const labelOf = useFlagLabels();
  if (revision)
    return (
      <Callout tone="success">
        Saved as{" "}
        <Link className="link" href={`/history/${revision}`}>
          revision {revision}
        </Link>
        .
        {started.map(({ kind, id, flag }) => (
          <span key={id}>
            {" "}
            It started{" "}
            <Link className="link wrap-anywhere" href={`/${kind}s/${id}`}>
              the {kind} of {labelOf(flag)}
            </Link>
            .
          </span>
        ))}
      </Callout>
    );
  if (problem)
    return (
      <Callout tone="danger" title="It no longer applies">
        {problem}
      </Callout>
    );
  if (status === "held")
    return (
      <Callout tone="danger" title="Held: it was not saved at its time">
        {reason}
      </Callout>
    );
  if (status === "approved" && drift)
    return (
      <Callout
        tone="warning"
        title={at ? "It will be held unless it is approved again" : "It needs approval again"}
      >
        {drift}
      </Callout>
    );
  if (status !== "open") return null;
  if (drift)
    return (
      <Callout tone="warning" title={`Its plan changed after it was ${reason ? "approved" : "requested"}`}>
        {drift}
      </Callout>
    );
  const who = missing.some(({ team, admins }) => team !== null || admins)
    ? describeMissing(missing)
    : "another editor or admin";
  return !may.approve && <Callout>It waits for {who}. Send them this page's link.</Callout>;
}

function Request({ request }: { request: RequestDetail }): ReactNode {
  const { id, author, environment, comment, at, timeZone, preview, blastRadius, approvedBy } = request;
  const labelOf = useFlagLabels();
  const title = titleOf(comment, request.summary, request.changeCount);
  useTabTitle(`${title} · Request ${id}`);
  return (
    <>
      <PageHeader
        title={title}
        actions={
          <>
            <OppositeSchedule request={request} />
            <CopyButton label="Copy link" text={window.location.href} />
          </>
        }
        description={
          <p>
            <RequestStatus {...request} /> Request {id} by <Person address={author} /> in{" "}
            <EnvironmentName name={environment} className="font-semibold text-ink" />
            {approvedBy && (
              <>
                , approved by <People addresses={approvedBy} />
              </>
            )}
            {at && timeZone && (
              <>
                , for <ZonedTime at={at} timeZone={timeZone} />
              </>
            )}
          </p>
        }
      />
      <div className="grid grid-cols-1 gap-8 lg:grid-cols-[minmax(0,3fr)_minmax(0,2fr)]">
        <div className="flex flex-col gap-4">
          {comment && comment.trim() !== title && (
            <p className="text-base whitespace-pre-wrap wrap-anywhere">{comment}</p>
          )}
          <Notice request={request} />
          <Section
            title={preview ? "What it would do now" : request.revision ? "What it did" : "What it asked for"}
          >
            <PlanView
              plan={preview ?? asRequested(request)}
              labelOf={labelOf}
              linked
              revision={request.revision ?? undefined}
              usage={blastRadius ?? undefined}
            />
          </Section>
        </div>
        <div className="flex flex-col gap-6">
          <RequestApprovals {...request} />
          <Section title="Activity">
            <div className="flex flex-col gap-5">
              <RequestTimeline events={request.events} />
              <RequestActions request={request} />
            </div>
          </Section>
        </div>
      </div>
    </>
  );
}

export function RequestScreen({ id }: { id: number }): ReactNode {
  const { data, error, refetch, isPending } = useQuery({
    queryKey: [FLAG_DATA, "request", id],
    queryFn: async () => unwrap(await fetchRequest(id)),
    refetchInterval: REQUESTS_REFRESH_MS,
    // What it showed on an earlier visit must not count as the plan that was read.
    gcTime: 0,
  });
  return (
    <>
      <BackLink href="/requests">Requests</BackLink>
      {isPending && <SkeletonRows />}
      {error && <ErrorState error={error} onRetry={refetch} />}
      {data && <Request request={data} />}
    </>
  );
}
