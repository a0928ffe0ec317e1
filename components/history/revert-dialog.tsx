"use client";

import { useRouter } from "next/navigation";
import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { fetchRevertPreview, type RevertPreview, saveRevert } from "@/app/actions/requests";
import { ChangeLine } from "@/components/changes/change-line";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { LongList } from "@/components/review/long-list";
import { BOXED_LIST, PlanSection } from "@/components/review/plan-section";
import { PlanView } from "@/components/review/plan-view";
import { ReviewDialog } from "@/components/review/review-dialog";
import { RelativeTime } from "@/components/ui/relative-time";
import { unwrap } from "@/components/ui/unwrap";
import { EntryAuthor } from "./entry-author";

function LeftAlone({ conflicts }: { conflicts: RevertPreview["revertConflicts"] }): ReactNode {
  const labelOf = useFlagLabels();
  if (conflicts.length === 0) return null;
  return (
    <PlanSection title="Changed later, so left as it is" count={conflicts.length}>
      <LongList items={conflicts} className={BOXED_LIST}>
        {({ change, reason }, index) => (
          <li key={index} className="wrap-anywhere">
            <ChangeLine change={change} tense="done" labelOf={labelOf} />
            <p className="text-xs text-warning">{reason}</p>
          </li>
        )}
      </LongList>
    </PlanSection>
  );
}

interface RevertDialogProps {
  revision: number;
  /** Keeps the page, instead of opening the new revision. */
  stay?: boolean;
  /** Says whose change it was, for a reader who has not come from its page. */
  entry?: HistoryEntry;
  onClose: () => void;
}

export function RevertDialog({ revision, entry, stay, onClose }: RevertDialogProps): ReactNode {
  const router = useRouter();
  return (
    <ReviewDialog
      title={`Revert revision ${revision}`}
      description="This makes a new revision, which also restores what had cascaded."
      comment={`Revert revision ${revision}`}
      saveLabel={({ revertConflicts }: RevertPreview) =>
        revertConflicts.length > 0 ? "Revert the rest" : "Revert"
      }
      done={`Reverted revision ${revision}`}
      labelOf={useFlagLabels()}
      write={{
        subject: { reverts: revision },
        preview: async (at) => unwrap(await fetchRevertPreview(revision, { at })),
        save: async (agreed) => unwrap(await saveRevert(revision, { ...agreed, skipConflicts: true })),
      }}
      onDone={(saved) => saved && !stay && router.push(`/history/${saved.revision}`)}
      lead={() =>
        entry && (
          <div className="flex flex-wrap gap-x-3 text-muted wrap-anywhere">
            <EntryAuthor entry={entry} />
            <RelativeTime date={entry.at} />
            {entry.comment && <q>{entry.comment}</q>}
          </div>
        )
      }
      onClose={onClose}
    >
      {(view) => (
        <>
          <LeftAlone conflicts={view.plan.revertConflicts} />
          {(view.plan.changes.length > 0 || view.plan.revertConflicts.length === 0) && <PlanView {...view} />}
        </>
      )}
    </ReviewDialog>
  );
}
