"use client";

import { Plus, UsersRound } from "lucide-react";
import { type ReactNode, useMemo, useState } from "react";
import { EditButtons } from "@/components/changes/edit-buttons";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { useDraft } from "@/components/draft/use-draft";
import { named } from "@/components/draft/wording";
import { editsSame, putInDraft } from "@/components/rules/put-in-draft";
import { useCan } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { toast } from "@/components/ui/toast";
import type { OperationOf } from "@/lib/engine/model/operations";
import type { Segment } from "@/lib/engine/model/targeting";
import type { Snapshot } from "@/lib/engine/model/types";
import { segmentDigest } from "@/lib/engine/targeting/segment-digest";
import { segmentUses } from "@/lib/engine/targeting/segment-usage";
import { describeSegment } from "@/lib/engine/words/describe-rule";
import { SegmentDialog } from "./segment-dialog";
import { SegmentFlags } from "./segment-flags";
import { useSegmentUses } from "./use-segment-uses";

type SegmentEdit = OperationOf<"define-segment">;

/** The id is random so that two drafts do not pick the same one. */
function newSegment(): Segment {
  const id = 1 + Math.floor(Math.random() * (2 ** 31 - 1));
  return { id, name: "", description: "", constraints: [{ contextName: "", operator: "IN", values: [] }] };
}

function Segments({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const canWrite = useCan("write");
  const draft = useDraft(snapshot);
  const { next } = draft.plan;
  const uses = useSegmentUses(
    snapshot.environment,
    useMemo(() => segmentUses(next), [next]),
  );
  const [open, setOpen] = useState<{ segment: Segment; base: SegmentEdit }>();
  const listed = [...new Map([...snapshot.segments, ...next.segments]).values()].sort((a, b) =>
    a.name.localeCompare(b.name),
  );
  const usesOf = (id: number): NonNullable<typeof uses.data> =>
    uses.data?.filter((use) => use.segment === id) ?? [];
  const draftedEdit = (id: number): SegmentEdit | undefined =>
    draft.applicable.find((edit): edit is SegmentEdit => edit.op === "define-segment" && edit.segment === id);

  function deletion(id: number): SegmentEdit {
    return {
      op: "define-segment",
      segment: id,
      definition: null,
      digest: segmentDigest(snapshot.segments.get(String(id))),
    };
  }
  const edit = (segment: Segment): void => setOpen({ segment, base: deletion(segment.id) });
  const takeBack = (id: number): void => draft.replace((operation) => editsSame(operation, deletion(id)), []);
  function remove({ id, name }: Segment): void {
    const users = usesOf(id).map(({ flag, environment }) => `${flag} in ${environment}`);
    let refusal: string | undefined;
    if (users.length > 0) refusal = `${name} cannot be deleted: it is used by ${named(users)}.`;
    else if (snapshot.segments.has(String(id))) refusal = putInDraft(snapshot, draft, deletion(id));
    else takeBack(id);
    if (refusal) toast.error(refusal);
  }

  return (
    <>
      <PageHeader
        title="Segments"
        description="A segment is a named audience that rules share. It is the same in every environment."
        actions={
          canWrite && (
            <Button variant="primary" onClick={() => edit(newSegment())}>
              <Plus /> New segment
            </Button>
          )
        }
      />
      {uses.error && <ErrorState error={uses.error} onRetry={uses.refetch} />}
      {listed.length === 0 ? (
        <EmptyState
          icon={<UsersRound />}
          title="No segments yet"
          description="Make one for an audience that several flags need, such as beta testers or your own staff."
        />
      ) : (
        <ItemList label="Segments">
          {listed.map((segment) => {
            const { id, name, description } = segment;
            const deleted = !next.segments.has(String(id));
            const actions = deleted ? (
              <Button size="sm" aria-label={`Keep ${name}`} onClick={() => takeBack(id)}>
                Keep
              </Button>
            ) : (
              <EditButtons name={name} onEdit={() => edit(segment)} onDelete={() => remove(segment)} />
            );
            return (
              <Item
                key={id}
                actions={canWrite && actions}
                title={
                  <>
                    {name}{" "}
                    {draftedEdit(id) && (
                      <Badge tone={deleted ? "danger" : "accent"}>
                        {deleted ? "Will be deleted" : "Unsaved"}
                      </Badge>
                    )}
                  </>
                }
              >
                <p className="text-muted">{description}</p>
                <p>{describeSegment(segment)}</p>
                <SegmentFlags uses={uses.data && usesOf(id)} />
              </Item>
            );
          })}
        </ItemList>
      )}
      {open && (
        <SegmentDialog
          segment={open.segment}
          segments={next.segments}
          onApply={(definition) => putInDraft(snapshot, draft, { ...open.base, definition })}
          onClose={() => setOpen(undefined)}
        />
      )}
    </>
  );
}

export function SegmentsScreen(): ReactNode {
  return <WithSnapshot title="Segments">{(snapshot) => <Segments snapshot={snapshot} />}</WithSnapshot>;
}
