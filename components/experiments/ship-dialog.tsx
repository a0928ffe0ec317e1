"use client";

import type { ReactNode } from "react";
import { tryPlan } from "@/components/changes/try-plan";
import { useEnvironment } from "@/components/data/use-environment";
import { useDraft } from "@/components/draft/use-draft";
import { DraftDialog } from "@/components/rules/draft-dialog";
import { Callout } from "@/components/ui/callout";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { Experiment } from "@/lib/engine/model/experiment";
import type { Operation } from "@/lib/engine/model/operations";
import type { Snapshot } from "@/lib/engine/model/types";
import { cautionAbout, shipVariant } from "./ship-variant";

interface ShipDialogProps {
  snapshot: Snapshot;
  experiment: Experiment;
  variant: string;
  onClose: () => void;
}

export function ShipDialog({ snapshot, experiment, variant, onClose }: ShipDialogProps): ReactNode {
  const { flag, environment, status } = experiment;
  const draft = useDraft(snapshot);
  const [, showEnvironment] = useEnvironment();
  const caution = cautionAbout(experiment, variant);
  const isReplaced = (operation: Operation): boolean =>
    (operation.op === "rules" || operation.op === "end-study") && operation.flag === flag;

  function apply(): string | undefined {
    const operations = shipVariant(snapshot, flag, variant);
    if (!operations) return `The flag no longer has the variant ${variant}.`;
    const { planned, problem } = tryPlan(snapshot, operations);
    if (!planned) return problem;
    if (planned.changes.length === 0) return `Everyone who gets a variant has ${variant} already.`;
    draft.replace(isReplaced, operations);
    // The draft bar shows the environment that the address names.
    showEnvironment(environment);
    return undefined;
  }
  return (
    <DraftDialog
      title={`Ship ${variant}`}
      sentence="Nothing goes live until you review and save the draft."
      size="sm"
      valid
      onApply={apply}
      onClose={onClose}
    >
      {() => (
        <div className="flex flex-col gap-3 wrap-anywhere">
          <p>
            Everyone in <EnvironmentName name={environment} /> who gets a variant will get{" "}
            <code>{variant}</code>
            {status === "running" && ", and the experiment will end"}.
          </p>
          {caution ? (
            <Callout tone="warning">{caution}</Callout>
          ) : (
            <Callout tone="success">{experiment.sentence}</Callout>
          )}
          {draft.operations.some(isReplaced) && (
            <Callout>This replaces the edit of this flag's rules and variants in your draft.</Callout>
          )}
        </div>
      )}
    </DraftDialog>
  );
}
