"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { UsageHistory } from "@/app/actions/clean-up";
import { fetchUsage } from "@/app/actions/clean-up";
import { counted } from "@/components/draft/wording";
import { LongList } from "@/components/review/long-list";
import { Card } from "@/components/ui/card";
import { EnvironmentName } from "@/components/ui/environment-name";
import { ErrorState } from "@/components/ui/error-state";
import { Section } from "@/components/ui/section";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import { USAGE_PERIODS, type UsagePeriod } from "@/lib/engine/statistics/usage";
import { LastCheck } from "./last-check";
import { UsageChart } from "./usage-chart";

const REFRESH_MS = 30_000;
const PERIODS: { value: UsagePeriod; label: string }[] = [
  { value: "day", label: "Day" },
  { value: "week", label: "Week" },
  { value: "month", label: "Month" },
];

function Apps({ apps }: Pick<UsageHistory, "apps">): ReactNode {
  return (
    <div className="border-t px-4 py-3">
      <h3 className="mb-1 text-xs font-medium text-muted">Checked by</h3>
      <LongList items={apps}>
        {({ app, checks, lastHour }) => (
          <li key={app} className="flex flex-wrap items-baseline justify-between gap-x-3 py-0.5">
            <span className="min-w-0 wrap-anywhere">{app}</span>{" "}
            <span className="text-xs text-muted tabular-nums">
              {counted(checks, "check")} · last seen <LastCheck hour={lastHour} />
            </span>
          </li>
        )}
      </LongList>
    </div>
  );
}

export function UsageSection({ flag, environment }: { flag: string; environment: string }): ReactNode {
  const [asked, setPeriod] = useUrlParam("usage", "week");
  const period = PERIODS.find(({ value }) => value === asked)?.value ?? "week";
  const { data, error, refetch } = useQuery({
    queryKey: ["usage", flag, environment, period],
    queryFn: async () => unwrap(await fetchUsage({ flag, environment, period })),
    refetchInterval: REFRESH_MS,
  });
  const { steps, stepHours } = USAGE_PERIODS[period];
  const isCut = data && data.retentionDays * 24 < steps * stepHours;
  return (
    <Section
      title={
        <>
          Usage in <EnvironmentName name={environment} />
        </>
      }
      description={
        isCut && data.series.length > 0 && `Counts are kept for ${counted(data.retentionDays, "day")}.`
      }
      actions={<SegmentedControl label="Period" value={period} onChange={setPeriod} options={PERIODS} />}
    >
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={1} />)}
      {data?.series.length === 0 && (
        <p className="text-muted">
          No checks reported in the last {period}. A new app can take a minute to show up, and OpenFeature's
          web SDK never reports.
        </p>
      )}
      {data && data.series.length > 0 && (
        <Card>
          <UsageChart usage={data} />
          <Apps apps={data.apps} />
        </Card>
      )}
    </Section>
  );
}
