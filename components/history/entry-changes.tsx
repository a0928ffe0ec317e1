import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { ChangeLine } from "@/components/changes/change-line";
import { useFlagLabels } from "@/components/data/use-flag-labels";

export function EntryComment({ comment }: Pick<HistoryEntry, "comment">): ReactNode {
  return (
    comment && (
      <blockquote className="mb-2 whitespace-pre-wrap border-l-2 border-accent pl-3 wrap-anywhere">
        {comment}
      </blockquote>
    )
  );
}

export function EntryChanges({
  changes,
  revision,
  brief,
}: Pick<HistoryEntry, "changes" | "revision"> & { brief?: boolean }): ReactNode {
  const labelOf = useFlagLabels();
  return (
    <ul aria-label="Changes" className="flex flex-col gap-1">
      {changes.map(({ id, change }) => (
        <li key={id}>
          <ChangeLine
            change={change}
            tense="done"
            labelOf={labelOf}
            revision={revision}
            brief={brief}
            linked
          />
        </li>
      ))}
    </ul>
  );
}
