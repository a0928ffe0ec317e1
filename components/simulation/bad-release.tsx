"use client";

import { useQuery } from "@tanstack/react-query";
import { Play } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fetchRollouts } from "@/app/actions/rollouts";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useSnapshot } from "@/components/data/use-snapshot";
import { OperationsReview } from "@/components/review/operations-review";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ErrorState } from "@/components/ui/error-state";
import { unwrap } from "@/components/ui/unwrap";
import type { Operation } from "@/lib/engine/model/operations";
import { SIMULATION } from "@/lib/engine/model/simulation";
import { valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { simulatedRelease } from "@/lib/engine/plan/studies/simulated-release";
import { LiveRollout } from "./live-rollout";

const { usersPerSecond, errorRate, limitSeconds, unitField } = SIMULATION;

function noteFor(snapshot: Snapshot, flag: string, canWrite: boolean): string | undefined {
  if (!canWrite) return "It takes an editor or an admin to start it. You can watch it here.";
  if (!simulatedRelease(snapshot, flag))
    return `It cannot run, because the key that it needs, ${flag}, belongs to one of your own flags.`;
  return snapshot.environments.get(snapshot.environment)?.protected
    ? `${snapshot.environment} is protected, so the traffic starts once a second person approves. The rollback waits for nobody.`
    : undefined;
}

export function BadRelease({ flag, environment }: { flag: string; environment: string }): ReactNode {
  const { data: snapshot } = useSnapshot(environment);
  const canWrite = useCanWriteIn(environment);
  const [reviewed, setReviewed] = useState<Operation[]>();
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "simulated-rollouts", flag, environment],
    queryFn: async () => unwrap(await fetchRollouts({ flag, environment })),
  });
  const latest = data?.data.find(({ stickiness }) => stickiness === unitField);
  const isRunning = snapshot && valuesOf(snapshot).states.get(flag)?.study?.stickiness === unitField;
  const operations = snapshot && canWrite ? simulatedRelease(snapshot, flag) : undefined;
  const note = snapshot && !isRunning && noteFor(snapshot, flag, canWrite);

  return (
    <Card role="region" aria-label="A bad release" className="mb-4">
      <div className="flex flex-wrap items-center gap-x-6 gap-y-3 p-4">
        <div className="min-w-0 flex-1 basis-80">
          <h2 className="flex flex-wrap items-center gap-2 text-base font-semibold">
            Watch a bad release roll back <Badge tone="warning">Simulated traffic</Badge>
          </h2>
          <p className="text-muted">
            {usersPerSecond.toLocaleString("en")} made-up users a second meet a checkout that fails for{" "}
            {errorRate.withFlag * 100}% of them, up from {errorRate.withoutFlag * 100}%. The rollout is real,
            and has to find that out by itself.
          </p>
          {note && <p className="mt-1 wrap-anywhere">{note}</p>}
        </div>
        <Button
          variant="primary"
          disabled={!operations}
          loading={isRunning}
          onClick={() => setReviewed(operations)}
        >
          {!isRunning && <Play />}
          {isRunning ? "Sending simulated traffic" : "Send simulated traffic"}
        </Button>
      </div>
      {error && <ErrorState error={error} onRetry={refetch} />}
      {latest && <LiveRollout key={latest.id} id={latest.id} />}
      {snapshot && reviewed && (
        <OperationsReview
          title="Roll out a simulated bad release"
          description={`It has a flag of its own, and the traffic stops within ${limitSeconds / 60} minutes. It shows in History and sends webhooks like any rollout.`}
          snapshot={snapshot}
          operations={reviewed}
          timing="now"
          comment="Simulated traffic from the demo. No real user is affected."
          saveLabel="Start rollout"
          done="Simulated traffic is on its way"
          onClose={() => setReviewed(undefined)}
        />
      )}
    </Card>
  );
}
