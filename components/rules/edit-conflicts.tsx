import type { ReactNode } from "react";
import type { Draft } from "@/components/draft/use-draft";
import { flagLabel } from "@/components/draft/wording";
import { useNameOf } from "@/components/people/person";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import type { Operation } from "@/lib/engine/model/operations";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Rule, Segment } from "@/lib/engine/model/targeting";
import type { Snapshot } from "@/lib/engine/model/types";
import { segmentDigest } from "@/lib/engine/targeting/segment-digest";
import { describeRule, describeSegment } from "@/lib/engine/words/describe-rule";
import { describeValue, diffValues } from "@/lib/engine/words/describe-value";
import { editsSame, type TargetingEdit } from "./put-in-draft";

interface EditConflict {
  title: string;
  theirs: string[];
  mine: string[];
  /** The same edit, begun from what is saved now. */
  renewed: TargetingEdit;
}

function segmentLines(segment?: Omit<Segment, "id"> | null): string[] {
  return segment
    ? [segment.name, segment.description, describeSegment(segment)].filter(Boolean)
    : ["Deleted"];
}

function conflictOf(
  snapshot: Snapshot,
  { plan }: Draft,
  edit: Operation,
  nameOf: (address: string) => string,
): EditConflict[] {
  if (edit.op === "define-segment") {
    const saved = snapshot.segments.get(String(edit.segment));
    const digest = segmentDigest(saved);
    if (edit.digest === undefined || edit.digest === digest) return [];
    const title = `Someone else changed the segment ${(saved ?? edit.definition)?.name ?? edit.segment}`;
    return [
      {
        title,
        theirs: segmentLines(saved),
        mine: segmentLines(edit.definition),
        renewed: { ...edit, digest },
      },
    ];
  }
  if (edit.op !== "rules" && edit.op !== "value") return [];
  if (!plan.conflicts.some(({ flag }) => flag === edit.flag)) return [];
  const { rules, value, version, updatedBy } = stateOf(snapshot, edit.flag);
  // The conflict may be that of the flag's other edit.
  if ((edit.version ?? version) === version) return [];
  const lines = (list: readonly Rule[]): string[] =>
    list.length > 0
      ? list.map((rule, index) => `${index + 1}. ${describeRule(rule, edit.flag, plan.next.segments)}`)
      : ["No rules"];
  const title = `${nameOf(updatedBy)} changed ${flagLabel(snapshot, edit.flag)} after your edit began`;
  const renewed = { ...edit, version };
  if (edit.op === "rules") return [{ title, theirs: lines(rules), mine: lines(edit.rules), renewed }];
  const differences = diffValues(value, edit.value);
  const side = (end: "from" | "to"): string[] =>
    differences.length > 0
      ? differences.map((each) => `${each.path || "Value"}: ${describeValue(each[end])}`)
      : [`Value: ${describeValue(value)}`];
  return [{ title, theirs: side("from"), mine: side("to"), renewed }];
}

export function EditConflicts({
  snapshot,
  draft,
  onEdit,
}: {
  snapshot: Snapshot;
  draft: Draft;
  onEdit: () => void;
}): ReactNode {
  const nameOf = useNameOf();
  function settle(edit: TargetingEdit, keep: boolean): void {
    draft.replace((operation) => editsSame(operation, edit), keep ? [edit] : []);
    onEdit();
  }
  const side = (heading: string, lines: string[]): ReactNode => (
    <div>
      <p className="text-xs font-semibold">{heading}</p>
      <p className="whitespace-pre-line wrap-anywhere">{lines.join("\n")}</p>
    </div>
  );
  return draft.operations
    .flatMap((edit) => conflictOf(snapshot, draft, edit, nameOf))
    .map(({ title, theirs, mine, renewed }) => (
      <Callout
        key={renewed.op === "define-segment" ? renewed.segment : `${renewed.op}:${renewed.flag}`}
        tone="danger"
        title={title}
      >
        <div className="my-2 grid gap-3 sm:grid-cols-2">
          {side("Saved now", theirs)}
          {side("Yours", mine)}
        </div>
        <div className="flex flex-wrap gap-2">
          <Button size="sm" onClick={() => settle(renewed, false)}>
            Keep theirs
          </Button>
          <Button size="sm" onClick={() => settle(renewed, true)}>
            Replace with mine
          </Button>
        </div>
      </Callout>
    ));
}
