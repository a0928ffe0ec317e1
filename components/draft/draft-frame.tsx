"use client";

import { type ReactNode, useEffect } from "react";
import { hideOverlay, showOverlay, useOverlay } from "@/components/palette/palette-store";
import { Button } from "@/components/ui/button";
import { toast } from "@/components/ui/toast";
import { focusContent } from "@/components/ui/use-return-focus";
import { canonicalJson } from "@/lib/engine/model/canonical-json";
import { readDraft, readNote, writeDraft, writeNote } from "./draft-store";

/** The comment is stored with the draft, so that going back to edit or reloading loses nothing. */
export interface ReviewControls {
  comment: string;
  onCommentChange: (comment: string) => void;
  onClose: () => void;
}

const closeReview = (): void => hideOverlay("review");

interface DraftFrameProps {
  draftKey: string;
  /** Absent while there is no draft. */
  summary: ReactNode;
  onDiscard: () => void;
  review: (controls: ReviewControls) => ReactNode;
  children?: ReactNode;
}

/** The bar itself, which needs no snapshot, so a workspace admin gets it too. */
export function DraftFrame({ draftKey, summary, onDiscard, review, children }: DraftFrameProps): ReactNode {
  const drafting = Boolean(summary);
  const reviewing = useOverlay() === "review" && drafting;
  // The review ends with its draft, and does not open again with the next one.
  useEffect(() => (drafting ? closeReview : undefined), [drafting]);

  function discard(): void {
    const before = readDraft(draftKey);
    const comment = readNote(draftKey, "comment");
    onDiscard();
    focusContent();
    toast.undoable("Draft discarded", () => {
      const known = new Set(before.map((operation) => canonicalJson(operation)));
      const since = readDraft(draftKey).filter((operation) => !known.has(canonicalJson(operation)));
      writeDraft(draftKey, [...before, ...since]);
      if (comment) writeNote(draftKey, "comment", comment);
    });
  }
  return (
    <>
      <div className="h-40 sm:h-24" />
      <div className="pointer-events-none fixed right-0 bottom-3 left-(--sidebar) z-20 flex justify-center px-3">
        <section
          aria-label="Draft"
          className="pointer-events-auto flex max-w-3xl animate-rise flex-col gap-1 rounded-xl border border-line-strong bg-raised px-4 py-2.5 shadow-popup wrap-anywhere max-sm:w-full"
        >
          {summary && (
            <div className="flex items-center gap-2 max-sm:flex-wrap max-sm:*:grow">
              {summary}
              <Button variant="ghost" onClick={discard}>
                Discard
              </Button>
              <Button
                data-reviewable
                aria-keyshortcuts="R"
                variant="primary"
                onClick={() => showOverlay("review")}
              >
                Review
              </Button>
            </div>
          )}
          {children}
        </section>
      </div>
      {reviewing &&
        review({
          comment: readNote(draftKey, "comment"),
          onCommentChange: (comment) => writeNote(draftKey, "comment", comment),
          onClose: closeReview,
        })}
    </>
  );
}
