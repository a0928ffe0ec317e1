"use client";

import { useQuery } from "@tanstack/react-query";
import { Split } from "lucide-react";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { fetchExperiments } from "@/app/actions/experiments";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { errorMessage } from "@/components/ui/error-message";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { Section } from "@/components/ui/section";
import { unwrap } from "@/components/ui/unwrap";
import type { ExperimentSummary } from "@/lib/engine/model/experiment";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { splitsIn } from "@/lib/engine/plan/studies/start-experiment";
import { ExperimentDialog } from "./experiment-dialog";
import { ExperimentBadge } from "./experiment-status";
import { useExperiment } from "./use-experiment";

function Latest({ id, status, environment, startedAt, endedAt }: ExperimentSummary): ReactNode {
  const { data, error } = useExperiment(id);
  return (
    <Card className="px-4 py-3">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1 text-xs text-muted">
        <ExperimentBadge status={status} />
        <span>
          {!endedAt && "Started "}
          <RelativeTime date={endedAt ?? startedAt} />
        </span>
        <Link className="link ml-auto" href={`/experiments/${id}?${new URLSearchParams({ environment })}`}>
          See the results
        </Link>
      </div>
      <p className="mt-1.5 min-h-5 wrap-anywhere">{error ? errorMessage(error) : data?.sentence}</p>
    </Card>
  );
}

/** Only for a flag that splits its users between variants, or once did under an experiment. */
export function ExperimentSection({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const { environment } = snapshot;
  const state = stateOf(snapshot, flag.key);
  const canWrite = useCanWriteIn(environment);
  const [starting, setStarting] = useState(false);
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "experiments", flag.key, environment],
    queryFn: async () => unwrap(await fetchExperiments({ flag: flag.key, environment })),
  });
  const latest = data?.data[0];
  const isSplit = splitsIn(state).length > 0 && !flag.archived;
  if (!isSplit && !latest) return null;
  return (
    <Section
      title="Experiment"
      description={
        state.study?.kind === "rollout" && isSplit
          ? "One can start when the rollout has ended."
          : isSplit && !state.study && "Find out which variant does best."
      }
      actions={
        canWrite &&
        isSplit &&
        !state.study && (
          <Button size="sm" onClick={() => setStarting(true)}>
            <Split /> Start an experiment
          </Button>
        )
      }
    >
      {error && <ErrorState error={error} onRetry={refetch} />}
      {latest && <Latest {...latest} />}
      {starting && (
        <ExperimentDialog snapshot={snapshot} flag={flag.key} onClose={() => setStarting(false)} />
      )}
    </Section>
  );
}
