import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { ChangeLine } from "@/components/changes/change-line";

export function EntryComment({ comment }: Pick<HistoryEntry, "comment">): ReactNode {
  return (
    comment && (
      <blockquote className="mb-2 whitespace-pre-wrap border-l-2 border-accent pl-3 wrap-anywhere">
        {comment}
      </blockquote>
    )
  );
}

export function EntryChanges({ changes, revision }: Pick<HistoryEntry, "changes" | "revision">): ReactNode {
  return (
    <ul aria-label="Changes" className="flex flex-col gap-1">
      {changes.map(({ id, change }) => (
        <li key={id}>
          <ChangeLine change={change} revision={revision} linked />
        </li>
      ))}
    </ul>
  );
}
