"use client";

import type { ReactNode } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { draftStatus } from "@/components/flag-page/draft-status";
import { useCanWriteIn } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Section } from "@/components/ui/section";
import { Switch } from "@/components/ui/switch";
import { labelOf } from "@/lib/engine/model/definition";
import { isRemote } from "@/lib/engine/model/remote";
import type { Flag } from "@/lib/engine/model/types";
import { servedValues } from "@/lib/engine/words/served-values";
import type { GraphProps } from "./graph-canvas";
import { listGraph } from "./select-graph";

/** The graph for a screen too narrow to draw it on: each row says its links in words. */
export function GraphList({ snapshot, selection, focus, onFocus }: GraphProps): ReactNode {
  const draft = useDraft(snapshot);
  const canWrite = useCanWriteIn(snapshot.environment);
  const labels = new Map(selection.flags.map((flag) => [flag.key, labelOf(flag)]));

  function row(flag: Flag): ReactNode {
    const status = draftStatus(draft, flag);
    const value = servedValues(draft.plan.next, flag);
    const above = new Set(
      selection.links.filter(({ to }) => to === flag.key).map(({ from }) => labels.get(from)),
    );
    return (
      <div key={flag.key} className="flex items-center gap-3 px-3 py-2">
        <button
          type="button"
          className="min-w-0 flex-1 text-left wrap-anywhere"
          onClick={() => onFocus(flag.key)}
        >
          <span className="flex flex-wrap items-center gap-x-1.5 font-medium">
            {labelOf(flag)} <Badge tone={status.tone}>{status.word}</Badge>{" "}
            {status.mark && <Badge tone="accent">{status.mark}</Badge>}
          </span>{" "}
          <code className="block text-xs text-muted">
            {labelOf(flag) !== flag.key && flag.key} {value && <span className="text-ink">= {value}</span>}
          </code>
          {above.size > 0 && (
            <span className="block text-xs text-muted">Goes off with {[...above].join(" or ")}</span>
          )}
        </button>
        <Switch
          label={labelOf(flag)}
          checked={status.enabled}
          heldOff={status.heldOff}
          disabled={!canWrite || flag.archived || isRemote(snapshot, flag.key)}
          onCheckedChange={(enabled) => draft.setFlag(flag.key, enabled)}
        />
      </div>
    );
  }
  return (
    <div className="flex flex-col gap-5">
      {listGraph(selection, focus).map(({ title, flags }) => (
        <Section key={title} title={title}>
          <Card className="divide-y">{flags.map(row)}</Card>
        </Section>
      ))}
    </div>
  );
}
