"use client";

import type { ReactNode } from "react";
import { writeNote } from "@/components/draft/draft-store";
import type { Draft } from "@/components/draft/use-draft";
import { EditConflicts } from "@/components/rules/edit-conflicts";
import { EnvironmentName } from "@/components/ui/environment-name";
import type { Snapshot } from "@/lib/engine/model/types";
import { DraftPlan } from "./draft-plan";
import { OperationsReview } from "./operations-review";

interface DraftReviewProps {
  snapshot: Snapshot;
  draft: Draft;
  comment: string;
  onCommentChange: (comment: string) => void;
  onClose: () => void;
}

export function DraftReview({ snapshot, draft, ...dialog }: DraftReviewProps): ReactNode {
  return (
    <OperationsReview
      {...dialog}
      snapshot={snapshot}
      operations={draft.applicable}
      description={
        <>
          Your draft in <EnvironmentName name={snapshot.environment} className="font-semibold text-ink" />.
        </>
      }
      closeLabel="Keep editing"
      lead={(onEdit) => <EditConflicts snapshot={snapshot} draft={draft} onEdit={onEdit} />}
      onSend={() => writeNote(draft.key, "sent", String(snapshot.revision))}
      onDone={() => draft.forget(draft.operations)}
    >
      {(view, onEdit) => <DraftPlan view={view} snapshot={snapshot} draft={draft} onEdit={onEdit} />}
    </OperationsReview>
  );
}
