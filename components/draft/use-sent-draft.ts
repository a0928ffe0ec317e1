import { useEffect } from "react";
import { toast } from "@/components/ui/toast";
import type { Snapshot } from "@/lib/engine/model/types";
import { readNote } from "./draft-store";
import { planDraft } from "./plan-draft";
import type { Draft } from "./use-draft";

/** Drops a draft whose save went through while its answer was lost, as when the page was left meanwhile. */
export function useSentDraft(snapshot: Snapshot, draft: Draft, reviewing: boolean): void {
  useEffect(() => {
    const sentAt = readNote(draft.key, "sent");
    if (reviewing || !sentAt || snapshot.revision <= Number(sentAt)) return;
    // A segment's digest is out of date after one's own save too.
    const sent = draft.operations.map((each) =>
      each.op === "define-segment" ? { ...each, digest: undefined } : each,
    );
    const { plan, setAside } = planDraft(snapshot, sent);
    if (sent.length === 0 || plan.changes.length + setAside.length > 0) return;
    draft.discard();
    toast.success("Everything in your draft is saved");
  }, [snapshot, draft, reviewing]);
}
