"use client";

import { type ReactNode, useState } from "react";
import {
  advanceRolloutAction,
  cancelRolloutAction,
  fetchRollBackPreview,
  rollBackRolloutAction,
} from "@/app/actions/rollouts";
import { measureBatch, previewBatch } from "@/components/data/batches";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { ReviewDialog, type ReviewOptions } from "@/components/review/review-dialog";
import type { Outcome, Write } from "@/components/review/use-review";
import { unwrap } from "@/components/ui/unwrap";
import type { Operation } from "@/lib/engine/model/operations";
import type { Rollout } from "@/lib/engine/model/rollouts";
import type { Preview } from "@/lib/engine/plan/preview";

export type ReviewedStep = "advance" | "roll-back" | "cancel";
type Review = Omit<ReviewOptions<Preview, Outcome>, "onClose"> & { write: Write<Preview, Outcome> };

const outcomeOf = ({ steps }: Rollout): Outcome => ({
  revision: steps.findLast(({ revision }) => revision !== null)?.revision ?? 0,
  changes: [],
});

function reviewOf(step: ReviewedStep, { id, flag, environment, percent, stages, stage }: Rollout): Review {
  const previewing = (operation: Operation): Omit<Write<Preview, Outcome>, "save"> => {
    const batch = { environment, operations: [operation] };
    return { subject: batch, preview: () => previewBatch(batch), usage: () => measureBatch(batch) };
  };
  const next = stages[stage + 1]?.percent;
  switch (step) {
    case "advance":
      return {
        title: next ? `Advance to ${next}%` : `Finish at ${percent}%`,
        description: `This does not wait for the stage's time or units${next && next < 100 ? "" : ", and it ends the rollout"}.`,
        saveLabel: next ? "Advance" : "Finish",
        done: next ? `Advanced to ${next}%` : "Rollout finished",
        write: {
          ...previewing({ op: "advance", flag, percent: next }),
          save: async ({ digest, comment, emergency }) =>
            outcomeOf(unwrap(await advanceRolloutAction(id, { digest, comment, emergency, from: percent }))),
        },
      };
    case "cancel":
      return {
        title: "Cancel the rollout",
        description:
          "The flag stays as it is, and nothing watches it any more. To take it back, roll back instead.",
        saveLabel: "Cancel rollout",
        closeLabel: "Keep it",
        done: "Rollout cancelled",
        write: {
          ...previewing({ op: "end-study", flag }),
          save: async ({ digest, comment, emergency }) =>
            outcomeOf(unwrap(await cancelRolloutAction(id, { digest, comment, emergency }))),
        },
      };
    case "roll-back":
      return {
        title: "Roll back",
        description: "This puts back what the rollout found, and needs no approval.",
        saveLabel: "Roll back",
        danger: true,
        done: "Rolled back",
        write: {
          subject: { rollsBack: id },
          preview: async () => unwrap(await fetchRollBackPreview(id)),
          save: async ({ comment }) => outcomeOf(unwrap(await rollBackRolloutAction(id, { comment }))),
        },
      };
  }
}

export function StepReview({
  step,
  rollout,
  onClose,
}: {
  step: ReviewedStep;
  rollout: Rollout;
  onClose: () => void;
}): ReactNode {
  // If the rollout moves on by itself meanwhile, "advance" must not come to mean one stage more.
  const [review] = useState(() => reviewOf(step, rollout));
  return <ReviewDialog {...review} timing="now" labelOf={useFlagLabels()} onClose={onClose} />;
}
