"use client";

import { FlagOff } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { ExperimentSection } from "@/components/experiments/experiment-section";
import { HistoryList } from "@/components/history/history-list";
import { FlagRollout } from "@/components/rollouts/flag-rollout";
import { RulesSection } from "@/components/rules/rules-section";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { UsageSection } from "@/components/usage/usage-section";
import { FlagOverrides } from "@/components/workspaces/flag-overrides";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { Dependencies } from "./dependencies";
import { EnvironmentStates, useStandings } from "./environment-states";
import { FlagCode } from "./flag-code";
import { FlagDetails } from "./flag-details";
import { FlagHeader } from "./flag-header";
import { useLastChange } from "./last-change";

function historyPath(flag: string): string {
  return `/history?${new URLSearchParams({ flag })}`;
}

function FlagSections(props: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const { key } = props.flag;
  const { environment } = props.snapshot;
  // The rest waits until the first card has its height, or Revert would land where Add rule just was.
  const settled = [useStandings(key), useLastChange(key)].every(({ isFetched }) => isFetched);
  return (
    <>
      <FlagHeader {...props} />
      <div className="grid gap-6 xl:grid-cols-[1fr_26rem] xl:grid-rows-[auto_1fr]">
        <div className="flex min-w-0 flex-col gap-6">
          <EnvironmentStates {...props} />
          {settled && (
            <>
              <RulesSection key={environment} {...props} />
              <FlagRollout {...props} />
              <ExperimentSection {...props} />
              <FlagOverrides {...props} />
              <UsageSection flag={key} environment={environment} />
            </>
          )}
        </div>
        {settled && (
          <>
            <div className="flex min-w-0 flex-col gap-6 xl:row-span-2">
              <Dependencies {...props} />
              <FlagCode {...props} />
              <Section title="Details">
                <FlagDetails {...props} />
              </Section>
            </div>
            <Section
              title="History"
              actions={
                <Link className="link text-xs" href={historyPath(key)}>
                  Filter its history
                </Link>
              }
            >
              <HistoryList filter={{ flag: key, limit: 5 }} />
            </Section>
          </>
        )}
      </div>
    </>
  );
}

function MissingFlag({ flagKey }: { flagKey: string }): ReactNode {
  return (
    <>
      <PageHeader title={flagKey} />
      <EmptyState
        icon={<FlagOff />}
        title="There is no flag with this key"
        description="Code that asks for it gets off. If it was deleted, its history is still there."
        action={
          <>
            <ButtonLink href="/flags">All flags</ButtonLink>
            <ButtonLink href={historyPath(flagKey)}>Its history</ButtonLink>
          </>
        }
      />
    </>
  );
}

export function FlagScreen({ flagKey }: { flagKey: string }): ReactNode {
  return (
    <WithSnapshot title={flagKey}>
      {(snapshot) => {
        const flag = snapshot.flags.get(flagKey);
        return flag ? <FlagSections snapshot={snapshot} flag={flag} /> : <MissingFlag flagKey={flagKey} />;
      }}
    </WithSnapshot>
  );
}
