"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { tryPlan } from "@/components/changes/try-plan";
import { flagLabel } from "@/components/draft/wording";
import { OperationsReview } from "@/components/review/operations-review";
import { ConstraintFields } from "@/components/rules/constraint-fields";
import { DraftDialog } from "@/components/rules/draft-dialog";
import { constraintError } from "@/components/rules/form-problems";
import { SegmentFields } from "@/components/rules/segment-fields";
import { StickinessField } from "@/components/rules/stickiness-field";
import { MetricsField } from "@/components/studies/metrics-field";
import { OutcomeCode } from "@/components/studies/outcome-code";
import { studyPathAt } from "@/components/studies/paths";
import { Checkbox } from "@/components/ui/checkbox";
import { EnvironmentName } from "@/components/ui/environment-name";
import { isRemote } from "@/lib/engine/model/remote";
import type { Rollout } from "@/lib/engine/model/rollouts";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";
import { isValid, type RolloutForm, toOperation, toRolloutForm } from "./rollout-form";
import { StageFields } from "./stage-fields";

export function canRollOut(snapshot: Snapshot, key: string): boolean {
  const flag = snapshot.flags.get(key);
  if (!flag || flag.archived || flag.kind === "entitlement") return false;
  return !isRemote(snapshot, key) && !stateOf(snapshot, key).study;
}

interface RolloutDialogProps {
  snapshot: Snapshot;
  flag: string;
  /** The one that was rolled back, to try again. */
  earlier?: Rollout;
  onClose: () => void;
}

export function RolloutDialog({ snapshot, flag, earlier, onClose }: RolloutDialogProps): ReactNode {
  const router = useRouter();
  const { environment, segments } = snapshot;
  const [form, setForm] = useState<RolloutForm>(() => {
    const initial = toRolloutForm(flag, earlier);
    // A segment may have been deleted since, and then has no box to untick.
    const known = initial.segments.filter((id) => segments.has(String(id)));
    return { ...initial, segments: known, groupId: earlier?.retryGroupId ?? initial.groupId };
  });
  const [reviewing, setReviewing] = useState(false);
  const [narrowed] = useState(form.constraints.length + form.segments.length > 0);
  const set = (fields: Partial<RolloutForm>): void => setForm({ ...form, ...fields });
  const operations = [toOperation(flag, form)];
  const title = (
    <>
      Roll out {flagLabel(snapshot, flag)} in <EnvironmentName name={environment} />
    </>
  );
  const [metric] = form.metrics;
  const retryGroupId = earlier?.retryGroupId;

  if (reviewing)
    return (
      <OperationsReview
        title={title}
        description="This agrees to every stage, and to a rollback."
        snapshot={snapshot}
        operations={operations}
        saveLabel="Start rollout"
        closeLabel="Back"
        done="Rollout started"
        onDone={(saved) => {
          onClose();
          if (saved) router.push(studyPathAt({ flag, environment, revision: saved.revision }));
        }}
        onClose={() => setReviewing(false)}
      />
    );
  return (
    <DraftDialog
      title={title}
      sentence={
        metric
          ? "It rises stage by stage, and rolls back by itself if a metric gets worse."
          : "It rises stage by stage, on time alone. Add a metric and it can roll back by itself."
      }
      valid={isValid(form)}
      applyLabel="Review"
      onApply={() => tryPlan(snapshot, operations).problem}
      onApplied={() => setReviewing(true)}
      onClose={onClose}
    >
      {(showErrors) => (
        <>
          <StageFields form={form} showErrors={showErrors} onChange={(stages) => set({ stages })} />
          <MetricsField
            study="rollout"
            hint="Those who get the flag are compared with as many who do not."
            environment={environment}
            forms={form.metrics}
            showErrors={showErrors}
            onChange={(metrics) => set({ metrics })}
          />
          {metric && (
            <details>
              <summary className="mb-1 w-fit font-medium">How to send an outcome</summary>
              <OutcomeCode metric={metric.metric.trim() || "checkout-error"} field={form.stickiness} />
            </details>
          )}
          <StickinessField
            label="Unit"
            unitsOnly
            value={form.stickiness}
            onChange={(stickiness) => set({ stickiness })}
          />
          {retryGroupId && (
            <Checkbox
              label="Start with other users than last time"
              hint={`Draws the buckets afresh, as “${retryGroupId}”. Otherwise the same ones are hit first again.`}
              className="wrap-anywhere"
              checked={form.groupId === retryGroupId}
              onChange={({ target }) => set({ groupId: target.checked ? retryGroupId : earlier.groupId })}
            />
          )}
          <details open={narrowed || (showErrors && form.constraints.length > 0) || undefined}>
            <summary className="w-fit font-medium">
              Audience{" "}
              <span className="font-normal text-muted">
                {form.constraints.length + form.segments.length > 0 ? "those who match" : "everyone"}
              </span>
            </summary>
            <div className="mt-3 flex flex-col gap-5">
              <ConstraintFields
                constraints={form.constraints}
                errors={
                  showErrors ? form.constraints.map((constraint) => constraintError(constraint, [])) : []
                }
                onChange={(constraints) => set({ constraints })}
              />
              <SegmentFields
                segments={segments}
                chosen={form.segments}
                onChange={(chosen) => set({ segments: chosen })}
              />
            </div>
          </details>
        </>
      )}
    </DraftDialog>
  );
}
