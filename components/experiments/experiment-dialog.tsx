"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { startExperimentAction } from "@/app/actions/experiments";
import { EditDialog } from "@/components/changes/edit-dialog";
import { flagLabel } from "@/components/draft/wording";
import { metricsAreValid, toMetric } from "@/components/studies/metric-forms";
import { MetricsField, newMetricForm } from "@/components/studies/metrics-field";
import { OutcomeCode } from "@/components/studies/outcome-code";
import { Callout } from "@/components/ui/callout";
import { EnvironmentName } from "@/components/ui/environment-name";
import { errorMessage } from "@/components/ui/error-message";
import { Field } from "@/components/ui/field";
import { Select } from "@/components/ui/select";
import { reachEvaluator } from "@/lib/engine/evaluate/evaluator";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { splitsIn } from "@/lib/engine/plan/studies/start-experiment";
import { useExperimentChange } from "./use-experiment";

interface ExperimentDialogProps {
  snapshot: Snapshot;
  flag: string;
  onClose: () => void;
}

export function ExperimentDialog({ snapshot, flag, onClose }: ExperimentDialogProps): ReactNode {
  const router = useRouter();
  const { environment } = snapshot;
  const splits = splitsIn(stateOf(snapshot, flag));
  const names = [...new Set(splits.flatMap(({ variants }) => variants.map(({ name }) => name)))];
  const [control, setControl] = useState(
    names.find((name) => name.toLowerCase() === "control") ?? names[0] ?? "",
  );
  const [metrics, setMetrics] = useState([newMetricForm("experiment")]);
  const [tried, setTried] = useState(false);
  const start = useExperimentChange(startExperimentAction, {
    onSuccess: ({ id }) => router.push(`/experiments/${id}?${new URLSearchParams({ environment })}`),
  });

  function submit(): void {
    setTried(true);
    if (metricsAreValid(metrics))
      start.mutate({ flag, environment, control, metrics: metrics.map(toMetric) });
  }
  return (
    <EditDialog
      title={
        <>
          Experiment on {flagLabel(snapshot, flag)} in <EnvironmentName name={environment} />
        </>
      }
      submitLabel="Start experiment"
      size="lg"
      status={{
        saving: start.isPending || start.isSuccess,
        error: start.error && errorMessage(start.error),
        theirs: null,
        review: null,
      }}
      problem={metrics.length === 0 ? "Add a metric to compare the variants by." : null}
      onSubmit={submit}
      onClose={onClose}
    >
      {!reachEvaluator(snapshot).isEnabled(flag) && (
        <Callout tone="warning">The flag is off here, and nobody is counted until they get it.</Callout>
      )}
      <Field
        label="Control"
        hint="The other variants are compared with it. Everyone keeps the variant that they have."
      >
        <Select value={control} onChange={({ target }) => setControl(target.value)}>
          {names.map((name) => (
            <option key={name} value={name}>
              {name}
            </option>
          ))}
        </Select>
      </Field>
      <MetricsField
        study="experiment"
        hint="The first decides the winner. The others show what else changes."
        environment={environment}
        forms={metrics}
        showErrors={tried}
        onChange={setMetrics}
      />
      <div>
        <p className="font-medium">Track it in your app</p>
        <p className="mb-1 text-xs text-muted">
          The SDK reports who saw which variant. You send the outcome.
        </p>
        <OutcomeCode
          metric={metrics[0]?.metric.trim() || "purchase"}
          field={splits[0]?.stickiness ?? "default"}
        />
      </div>
    </EditDialog>
  );
}
