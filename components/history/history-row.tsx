import Link from "next/link";
import type { ReactNode } from "react";
import type { HistoryEntry } from "@/app/actions/history";
import { useFlagLabels } from "@/components/data/use-flag-labels";
import { counted } from "@/components/draft/wording";
import { EffectsTree } from "@/components/review/effects-tree";
import { RelativeTime } from "@/components/ui/relative-time";
import { isAskedFor } from "@/lib/engine/model/changes";
import { EntryAuthor } from "./entry-author";
import { EntryChanges } from "./entry-changes";
import { EntryProvenance } from "./entry-provenance";

const CHANGES_SHOWN = 3;

/** Its comment leads, or else its changes do. Effects are folded away unless they are what was looked for. */
export function HistoryRow({ entry, ofOneFlag }: { entry: HistoryEntry; ofOneFlag: boolean }): ReactNode {
  const { revision, comment, effects, effectsTotal } = entry;
  const labelOf = useFlagLabels();
  // What was asked for leads, or a large batch would show only the categories that it needed.
  const changes = [...entry.changes]
    .sort((a, b) => Number(isAskedFor(b.change.cause)) - Number(isAskedFor(a.change.cause)))
    .slice(0, CHANGES_SHOWN);
  const href = `/history/${revision}`;
  const more = (count: number, noun: string): ReactNode =>
    count > 0 && (
      <Link prefetch={false} href={href} className="link ml-6 inline-block py-1 text-xs">
        {counted(count, `more ${noun}`)}
      </Link>
    );
  return (
    <li className="grid items-start gap-x-6 gap-y-1 px-4 py-2.5 @2xl:grid-cols-[1fr_auto]">
      <div className="min-w-0">
        {comment && (
          <Link
            prefetch={false}
            href={href}
            className="mb-1 line-clamp-2 font-medium wrap-anywhere hover:underline"
          >
            {comment}
          </Link>
        )}
        <EntryProvenance entry={entry} />
        <EntryChanges revision={revision} changes={changes} brief />
        {more(entry.total - changes.length, "change")}
        {effects.length > 0 && (
          <details open={ofOneFlag || changes.length === 0}>
            <summary className="ml-6 w-fit cursor-pointer py-1 text-xs text-muted">
              {counted(effectsTotal, "effect")}
            </summary>
            <EffectsTree effects={effects} labelOf={labelOf} tense="done" partial listed />
            {more(effectsTotal - effects.length, "effect")}
          </details>
        )}
      </div>
      <p className="flex flex-wrap items-center gap-x-1.5 text-xs/5 text-muted @2xl:max-w-96 @2xl:justify-end">
        <EntryAuthor entry={entry} /> · <RelativeTime date={entry.at} /> ·
        <Link prefetch={false} href={href} className="link">
          Revision {revision}
        </Link>
      </p>
    </li>
  );
}
