"use client";

import type { ReactNode } from "react";
import { useEnvironment } from "@/components/data/use-environment";
import type { Draft } from "@/components/draft/use-draft";
import { useRolloutsByFlag } from "@/components/rollouts/use-rollouts";
import { useCan, useCanWriteIn } from "@/components/shell/current-user";
import { isOff } from "@/lib/engine/evaluate/flag-standing";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { servedValues } from "@/lib/engine/words/served-values";
import { draftMarks } from "./draft-marks";
import { EnvironmentsRow } from "./environments-row";
import type { FlagGroup } from "./filters";
import { flagNotes } from "./flag-notes";
import { FlagRow } from "./flag-row";
import type { Sort } from "./sort-flags";
import type { Column } from "./use-columns";
import { usePending } from "./use-pending";
import type { Selection } from "./use-selection";
import { VirtualGroups } from "./virtual-groups";

/** Up to here every row is in the document, where the browser's own search and screen readers find it. */
const MAX_WHOLE = 300;
/** In a larger catalogue each keystroke of a search brings new rows, so fewer are rendered whole. */
const MAX_WHOLE_MATCHES = 50;

interface FlagListProps {
  snapshot: Snapshot;
  draft: Draft;
  groups: readonly FlagGroup[];
  sort: Sort;
  columns: readonly Column[];
  selection: Selection;
}

export function FlagList({ snapshot, draft, groups, sort, columns, selection }: FlagListProps): ReactNode {
  const canWrite = useCanWriteIn(snapshot.environment);
  const onSelect = useCan("write") ? selection.choose : undefined;
  const [linkEnvironment] = useEnvironment();
  const { next } = draft.plan;
  const marks = draftMarks(draft.plan);
  const pendingOf = usePending(snapshot.environment);
  const rollouts = useRolloutsByFlag(snapshot.environment);
  const matches = groups.reduce((sum, group) => sum + group.flags.length, 0);

  const row = (flag: Flag): ReactNode => {
    const shared = { snapshot, flag, linkEnvironment, selected: selection.has(flag.key), onSelect };
    if (columns.length > 0) return <EnvironmentsRow {...shared} columns={columns} />;
    return (
      <FlagRow
        {...shared}
        sort={sort}
        enabled={draft.switches.get(flag.key)?.to ?? stateOf(snapshot, flag.key).enabled}
        off={!next.flags.has(flag.key) || isOff(next, flag.key)}
        value={servedValues(next, flag)}
        mark={marks.get(flag.key)}
        pending={pendingOf(flag.key)}
        rollout={rollouts?.get(flag.key)}
        notes={flagNotes(flag, draft)}
        onFlip={canWrite ? draft.setFlag : undefined}
      />
    );
  };
  const heading = ({ category, flags }: FlagGroup): ReactNode =>
    category !== undefined && (
      <div className="flex h-8 items-center gap-2 border-t bg-canvas px-3 text-xs">
        <h2 className="truncate font-semibold">{category}</h2>
        <span className="text-muted tabular-nums">{flags.length.toLocaleString("en")}</span>
        <span className="shrink-[9] truncate text-muted">
          {snapshot.categories.get(category)?.description}
        </span>
      </div>
    );

  return (
    <div className="-mt-px">
      {snapshot.flags.size > MAX_WHOLE && matches > MAX_WHOLE_MATCHES ? (
        <VirtualGroups groups={groups} heading={heading} row={row} />
      ) : (
        groups.map((group) => (
          <div key={group.category ?? ""}>
            {heading(group)}
            <ul aria-label={group.category ?? "Flags"}>
              {group.flags.map((flag) => (
                <li key={flag.key}>{row(flag)}</li>
              ))}
            </ul>
          </div>
        ))
      )}
    </div>
  );
}
