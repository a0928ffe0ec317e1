"use client";

import type { ReactNode } from "react";
import {
  previewOverridesAction,
  saveOverridesAction,
  type WorkspacePreview,
  type WorkspaceView,
} from "@/app/actions/workspaces";
import type { ReviewControls } from "@/components/draft/draft-frame";
import { ReviewDialog } from "@/components/review/review-dialog";
import type { Reviewed } from "@/components/review/reviewed";
import { unwrap } from "@/components/ui/unwrap";

interface WorkspaceReviewProps extends ReviewControls {
  view: WorkspaceView;
  batch: Parameters<typeof previewOverridesAction>[0];
  onDone: () => void;
}

function toReviewed({ name: workspace, environment }: WorkspaceView, preview: WorkspacePreview): Reviewed {
  const { changes, inWorkspace, blocked, needsApproval, needsTeams, digest } = preview;
  return {
    environment,
    changes: changes.map((change) => ({
      ...change,
      type: "override",
      environment,
      workspace,
      cause: { type: "direct" },
    })),
    effects: inWorkspace,
    refusals: blocked,
    needsApproval,
    needsTeams,
    digest,
  };
}

/** The review, limited to one workspace and to the flags that its admin may see. */
export function WorkspaceReview({ view, batch, ...dialog }: WorkspaceReviewProps): ReactNode {
  const labels = new Map(view.flags.map(({ name, label }) => [name, label]));
  return (
    <ReviewDialog
      {...dialog}
      description={`For the users of ${view.label || view.name}, in ${view.environment}.`}
      closeLabel="Keep editing"
      timing="now"
      labelOf={(key) => labels.get(key) ?? key}
      write={{
        subject: batch,
        preview: async () => toReviewed(view, unwrap(await previewOverridesAction(batch))),
        save: async ({ digest, comment }) => unwrap(await saveOverridesAction({ ...batch, digest, comment })),
      }}
    />
  );
}
