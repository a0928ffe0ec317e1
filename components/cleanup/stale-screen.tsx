"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { fetchStaleFlags } from "@/app/actions/clean-up";
import { FLAG_DATA } from "@/components/data/query-keys";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { counted, named } from "@/components/draft/wording";
import { OwnerFilter } from "@/components/teams/owner-filter";
import { ErrorState } from "@/components/ui/error-state";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { Select } from "@/components/ui/select";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { DEFAULT_STALE_DAYS, liveEnvironments } from "@/lib/engine/statistics/find-stale";
import { StaleList } from "./stale-list";

const DAYS = [7, DEFAULT_STALE_DAYS, 30, 60, 90];

function Stale({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const [search, setSearch] = useUrlParam("search");
  const [owner, setOwner] = useUrlParam("owner");
  const [askedDays, setDays] = useUrlParam("days", String(DEFAULT_STALE_DAYS));
  // Not `environment`, which follows the user from page to page and is often one for rehearsal.
  const [askedEnvironment, setEnvironment] = useUrlParam("in");
  const days = Number(askedDays) || DEFAULT_STALE_DAYS;
  const environment = snapshot.environments.get(askedEnvironment)?.name;
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "stale", days, environment],
    queryFn: async () => unwrap(await fetchStaleFlags({ days, environment })),
  });
  return (
    <>
      <PageHeader
        title="Flags"
        description="Releases and experiments that seem to have done their job, and any flag that has expired."
      />
      <div className="mb-3 flex flex-wrap items-center gap-2">
        <SearchInput
          label="Search flags"
          className="w-full sm:max-w-xs"
          value={search}
          onChange={setSearch}
        />
        <Select aria-label="Stale after" value={days} onChange={(event) => setDays(event.target.value)}>
          {[...new Set([...DAYS, days])].map((each) => (
            <option key={each} value={each}>
              After {counted(each, "day")}
            </option>
          ))}
        </Select>
        <Select
          aria-label="Judge by"
          value={environment ?? ""}
          onChange={(event) => setEnvironment(event.target.value)}
        >
          <option value="">Live: {named(liveEnvironments(snapshot))}</option>
          {listedEnvironments(snapshot).map(({ name }) => (
            <option key={name} value={name}>
              Only {name}
            </option>
          ))}
        </Select>
        <OwnerFilter value={owner} onChange={setOwner} />
      </div>
      {data && (
        <StaleList
          key={`${owner}/${search}`}
          snapshot={snapshot}
          report={data}
          search={search}
          owner={owner}
        />
      )}
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows />)}
    </>
  );
}

export function StaleScreen(): ReactNode {
  return <WithSnapshot title="Flags">{(snapshot) => <Stale snapshot={snapshot} />}</WithSnapshot>;
}
