"use client";

import { CircleCheck, SearchX } from "lucide-react";
import { Fragment, type ReactNode, useState } from "react";
import { counted, flagLabel, named } from "@/components/draft/wording";
import { LifecycleDialog } from "@/components/flag-form/lifecycle-dialog";
import { useCan, useCurrentUser } from "@/components/shell/current-user";
import { matchesOwner } from "@/components/teams/owner-filter";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { ItemList } from "@/components/ui/item-list";
import { Pager, pageOf } from "@/components/ui/pager";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { StaleReport } from "@/lib/engine/statistics/find-stale";
import { StaleRow } from "./stale-row";

const PAGE_SIZE = 50;

interface StaleListProps {
  snapshot: Snapshot;
  report: StaleReport;
  search: string;
  owner: string;
}

export function StaleList({ snapshot, report, search, owner }: StaleListProps): ReactNode {
  const canWrite = useCan("write");
  const { teams } = useCurrentUser();
  const [askedPage, setPage] = useState(1);
  const [archiving, setArchiving] = useState<Flag>();
  const text = search.trim().toLowerCase();
  const shown = report.data.filter(
    (stale) =>
      matchesOwner(stale.owner, owner, teams) &&
      `${stale.flag} ${flagLabel(snapshot, stale.flag)}`.toLowerCase().includes(text),
  );
  const page = pageOf(askedPage, PAGE_SIZE, shown.length);
  const rows = shown.slice(page.start, page.end);
  const hasOwners = report.data.some((stale) => stale.owner);
  const days = counted(report.days, "day");
  return (
    <>
      {report.checksUnknown && (
        <Callout className="mb-3" title={`Flagyard cannot tell which flags went unchecked for ${days}`}>
          {report.checksUnknown}
        </Callout>
      )}
      {shown.length > 0 ? (
        <>
          <p role="status" className="mb-2 text-xs text-muted">
            {counted(shown.length, "flag")}. A check in any environment counts as use, but not one in
            OpenFeature's web SDK. <code>flagyard scan</code> finds keys in your code.
          </p>
          {[...new Set(rows.map((stale) => stale.owner))].map((team) => (
            <Fragment key={team ?? ""}>
              {hasOwners && <h2 className="mt-4 mb-2 font-medium wrap-anywhere">{team ?? "No owner"}</h2>}
              <ItemList label={team ? `Stale flags of ${team}` : "Stale flags"}>
                {rows
                  .filter((stale) => stale.owner === team)
                  .map((stale) => (
                    <StaleRow
                      key={stale.flag}
                      {...{ snapshot, report, stale }}
                      onArchive={canWrite ? () => setArchiving(snapshot.flags.get(stale.flag)) : undefined}
                    />
                  ))}
              </ItemList>
            </Fragment>
          ))}
        </>
      ) : text || owner ? (
        <EmptyState
          icon={<SearchX />}
          title="No flags to show"
          description={`None matches the ${text ? "search" : "filter"}.`}
        />
      ) : (
        <EmptyState
          icon={<CircleCheck />}
          title="No stale flags"
          description={`No release or experiment has been fully on in ${named(report.environments)}${report.checksUnknown ? "" : ", or gone unchecked,"} for ${days}.`}
        />
      )}
      <Pager label="Pages of flags" {...page} onChange={setPage} />
      {archiving && (
        <LifecycleDialog
          snapshot={snapshot}
          flag={archiving}
          step="Archive"
          onClose={() => setArchiving(undefined)}
        />
      )}
    </>
  );
}
