"use client";

import { type ReactNode, useMemo } from "react";
import { ChangeLine } from "@/components/changes/change-line";
import { type Change, changesOfType, isAskedFor } from "@/lib/engine/model/changes";
import type { Tense } from "@/lib/engine/words/tense";
import { LongList } from "./long-list";
import { BOXED_LIST, PlanSection } from "./plan-section";
import type { LabelOf, ShownPlan } from "./reviewed";

interface StoredChangesProps extends Pick<ShownPlan, "changes" | "effects"> {
  tense: Tense;
  labelOf: LabelOf;
  linked?: boolean;
  revision?: number;
  actionFor?: (change: Change) => ReactNode;
}

/** What a save writes. Cascaded switches that the effects already name are folded away. */
export function StoredChanges({ changes, effects, actionFor, ...shown }: StoredChangesProps): ReactNode {
  const { listed, folded, isSilent, segments } = useMemo(() => {
    const reached = new Set(effects?.map(({ environment, flag }) => `${environment}/${flag}`));
    const isSilent = (change: Change): boolean =>
      change.type === "switch" && !reached.has(`${change.environment}/${change.flag}`);
    const folds = (change: Change): boolean =>
      change.type === "switch" && !isAskedFor(change.cause) && !isSilent(change);
    const unsaved = changesOfType(changes, "segment").flatMap(({ key, to }) =>
      to ? [[key, to] as const] : [],
    );
    const listed = changes.filter((change) => !folds(change));
    return { listed, folded: changes.filter(folds), isSilent, segments: new Map(unsaved) };
  }, [changes, effects]);
  if (changes.length === 0) return null;

  const line = (change: Change, index: number): ReactNode => (
    <li key={index} className="flex items-start gap-2">
      <div className="min-w-0 flex-1">
        <ChangeLine change={change} segments={segments} {...shown} />
        {effects && isSilent(change) && (
          <p className="pl-6 text-xs text-muted">
            {shown.tense === "done"
              ? "Nobody got another answer from it"
              : "Nobody gets another answer from it yet"}
          </p>
        )}
      </div>
      {actionFor?.(change)}
    </li>
  );
  return (
    <PlanSection title="Stored changes" count={changes.length}>
      <LongList items={listed} className={BOXED_LIST}>
        {line}
      </LongList>
      {folded.length > 0 && (
        <details className="mt-1.5">
          <summary className="cursor-pointer text-xs text-muted">
            {folded.length.toLocaleString("en")} more {folded.length === 1 ? "switch" : "switches"} along with{" "}
            {listed.length === 1 ? "it" : "them"}
          </summary>
          <LongList items={folded} className={`${BOXED_LIST} mt-1.5`}>
            {line}
          </LongList>
        </details>
      )}
    </PlanSection>
  );
}
