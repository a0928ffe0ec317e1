"use client";

import type { ReactNode } from "react";
import { useSnapshot } from "@/components/data/use-snapshot";
import { OutcomeCode } from "@/components/studies/outcome-code";
import { StudyHeader } from "@/components/studies/study-header";
import { BackLink } from "@/components/ui/back-link";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { ErrorState } from "@/components/ui/error-state";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { describeAudience } from "@/lib/engine/words/describe-rule";
import { AlarmHelp } from "./alarm-help";
import { MetricCard } from "./metric-card";
import { RolloutActions } from "./rollout-actions";
import { RolloutArms } from "./rollout-arms";
import { RolloutBadge } from "./rollout-status";
import { RolloutSteps } from "./rollout-steps";
import { StageTrack } from "./stage-track";
import { useRollout } from "./use-rollouts";

function RolloutView({ rollout }: { rollout: Rollout }): ReactNode {
  const { environment, status, metrics, constraints, segments, endedAt } = rollout;
  const snapshot = useSnapshot(environment).data;
  const compares = metrics.length > 0;
  const silent = rollout.unheard?.[0];
  return (
    <>
      <StudyHeader
        lead="Rollout of"
        study={rollout}
        actions={snapshot && <RolloutActions rollout={rollout} snapshot={snapshot} />}
      />
      <div
        className={cn(
          "grid grid-cols-1 items-start gap-6",
          compares && "xl:grid-cols-[minmax(0,1fr)_23rem] xl:grid-rows-[auto_auto_1fr]",
        )}
      >
        <Card className="col-span-full p-4 sm:p-5">
          <p role="status">
            <RolloutBadge status={status} />
          </p>
          <p className="mt-2 mb-5 text-lg font-medium tracking-tight wrap-anywhere">{rollout.sentence}</p>
          <StageTrack rollout={rollout} />
          {constraints.length + segments.length > 0 && (
            <p className="mt-4 text-xs text-muted wrap-anywhere">
              Audience: {describeAudience({ name: "default", constraints, segments }, snapshot?.segments)}
            </p>
          )}
        </Card>
        {compares && (
          <Section
            title="Metrics"
            description="The line is the flag's effect, and the band is where the truth may lie."
          >
            <div className="flex flex-col gap-3">
              {metrics.map((metric) => (
                <MetricCard key={metric.metric} rollout={rollout} metric={metric} />
              ))}
            </div>
          </Section>
        )}
        <div className={cn("flex flex-col gap-6", compares && "xl:row-span-2")}>
          {compares && (
            <Section title="Units in each arm" description="The two should be about equal.">
              <RolloutArms rollout={rollout} />
            </Section>
          )}
          <Section title="Steps">
            <RolloutSteps steps={rollout.steps} />
          </Section>
        </div>
        <div className="flex flex-col gap-6 empty:hidden">
          {silent && !endedAt && (
            <Section
              title="Send an outcome"
              description={`None has counted for ${silent.metric} yet.`}
              className="wrap-anywhere"
            >
              <OutcomeCode metric={silent.metric} field={rollout.stickiness} />
            </Section>
          )}
          {!endedAt && (
            <Section
              title="Point an alarm at it"
              description={`An alarm rolls it back at any stage, and serves the flag's later rollouts too. It needs a backend token of ${environment}.`}
            >
              <AlarmHelp path={rollout.alarmPath} />
            </Section>
          )}
        </div>
      </div>
    </>
  );
}

export function RolloutScreen({ id }: { id: number }): ReactNode {
  const { data, error, refetch, isPending } = useRollout(id);
  return (
    <>
      <BackLink href="/rollouts">Rollouts</BackLink>
      {isPending && <SkeletonRows />}
      {error && <ErrorState error={error} onRetry={refetch} />}
      {data && <RolloutView rollout={data} />}
    </>
  );
}
