"use client";

import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { useCanWriteIn } from "@/components/shell/current-user";
import { OutcomeCode } from "@/components/studies/outcome-code";
import { StudyHeader } from "@/components/studies/study-header";
import { BackLink } from "@/components/ui/back-link";
import { Callout } from "@/components/ui/callout";
import { Card } from "@/components/ui/card";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { Experiment } from "@/lib/engine/model/experiment";
import { valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { splitsIn } from "@/lib/engine/plan/studies/start-experiment";
import { ExperimentBadge } from "./experiment-status";
import { MetricResults } from "./metric-results";
import { StopButton } from "./stop-button";
import { useExperiment } from "./use-experiment";
import { VariantList } from "./variant-list";

function whyNotShip(snapshot: Snapshot, { flag, status }: Experiment): string | undefined {
  const state = valuesOf(snapshot).states.get(flag);
  if (!state) return "The flag has been deleted.";
  if (status === "running") return undefined;
  if (state.study) return `The flag is now under a later ${state.study.kind}.`;
  return splitsIn(state).length === 0 ? "The flag no longer splits its users." : undefined;
}

function ExperimentView({ experiment }: { experiment: Experiment }): ReactNode {
  const { id, environment, status, metrics, results, endedAt } = experiment;
  const snapshot = useSnapshot(environment).data;
  const canWrite = useCanWriteIn(environment);
  const obstacle = snapshot && whyNotShip(snapshot, experiment);
  const silent = metrics.find(({ metric }) => results.every((each) => each.metric !== metric || !each.mean));
  return (
    <>
      <StudyHeader lead="Experiment on" study={experiment} actions={!endedAt && <StopButton id={id} />} />
      <div className="grid grid-cols-1 items-start gap-6 xl:grid-cols-[minmax(0,1fr)_23rem]">
        <Card className="col-span-full flex flex-col gap-2 p-4 sm:p-5">
          <p className="flex items-center gap-2 text-xs text-muted">
            <ExperimentBadge status={status} />
            {endedAt && <RelativeTime date={endedAt} />}
          </p>
          <p role="status" className="text-lg font-medium tracking-tight wrap-anywhere">
            {experiment.sentence}
          </p>
          {experiment.warnings.map(({ type, message }) => (
            <Callout key={type} tone="warning">
              {message}
            </Callout>
          ))}
        </Card>
        <Section
          title="Against the control"
          description="Each band is a 95% interval, however often you look. While it crosses zero, the gap may be chance."
        >
          <div className="flex flex-col gap-3">
            {metrics.map((metric) => (
              <MetricResults key={metric.metric} experiment={experiment} metric={metric} />
            ))}
          </div>
        </Section>
        <div className="flex flex-col gap-6">
          <Section
            title="Variants"
            description={obstacle ?? "Each unit counts once, from its first check of the flag."}
          >
            <VariantList experiment={experiment} snapshot={canWrite && !obstacle ? snapshot : undefined} />
          </Section>
          {silent && !endedAt && (
            <Section
              title="Send an outcome"
              description={`None has counted for ${silent.metric} yet.`}
              className="wrap-anywhere"
            >
              <OutcomeCode metric={silent.metric} field={experiment.stickiness} />
            </Section>
          )}
        </div>
      </div>
    </>
  );
}

export function ExperimentScreen({ id }: { id: number }): ReactNode {
  const { data, error, refetch, isPending } = useExperiment(id);
  return (
    <>
      <BackLink href="/rollouts">Rollouts</BackLink>
      {isPending && <SkeletonRows />}
      {error && <ErrorState error={error} onRetry={refetch} />}
      {data && <ExperimentView experiment={data} />}
    </>
  );
}
