"use client";

import { type ReactNode, useMemo, useState } from "react";
import { counted } from "@/components/draft/wording";
import { OperationsReview } from "@/components/review/operations-review";
import { useTeamNames } from "@/components/teams/use-teams";
import { ChipInput } from "@/components/ui/chip-input";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Select } from "@/components/ui/select";
import type { Operation } from "@/lib/engine/model/operations";
import type { Flag, FlagFields, Snapshot } from "@/lib/engine/model/types";

export interface BulkProps {
  snapshot: Snapshot;
  keys: readonly string[];
  onClose: () => void;
  onDone: () => void;
}

interface BulkEditProps extends BulkProps {
  title: string;
  done: string;
  /** Asked again as a flag changes, so that a tag which someone adds meanwhile is kept. */
  definition: (flag: Flag) => FlagFields;
  children: ReactNode;
}

function BulkEdit({
  snapshot,
  keys,
  title,
  done,
  definition,
  children,
  onClose,
  onDone,
}: BulkEditProps): ReactNode {
  const [reviewing, setReviewing] = useState(false);
  const operations = (reviewing ? keys : [])
    .flatMap((key) => snapshot.flags.get(key) ?? [])
    .map((flag): Operation => ({ op: "edit", flag: flag.key, definition: definition(flag) }));
  return (
    <>
      <FormDialog
        title={title}
        submitLabel="Review"
        mutation={{ mutate: () => setReviewing(true), isPending: false, error: null }}
        onClose={onClose}
      >
        {children}
      </FormDialog>
      {reviewing && (
        <OperationsReview
          snapshot={snapshot}
          operations={operations}
          title={`${title}?`}
          done={done}
          closeLabel="Keep editing"
          onClose={() => setReviewing(false)}
          onDone={onDone}
        />
      )}
    </>
  );
}

const COMMA = /,/;

function tagsOf(flags: Snapshot["flags"], keys: Iterable<string>): string[] {
  return [...new Set([...keys].flatMap((key) => flags.get(key)?.tags ?? []))];
}

export function BulkTag(props: BulkProps): ReactNode {
  const { keys, snapshot } = props;
  const [added, setAdded] = useState<string[]>([]);
  const [removed, setRemoved] = useState<string[]>([]);
  const used = useMemo(() => tagsOf(snapshot.flags, snapshot.flags.keys()), [snapshot.flags]);
  const held = useMemo(() => tagsOf(snapshot.flags, keys), [snapshot.flags, keys]);
  const flags = counted(keys.length, "flag");
  return (
    <BulkEdit
      {...props}
      title={`Tag ${flags}`}
      done={`Changed the tags of ${flags}`}
      definition={({ tags }) => ({
        tags: [...new Set([...tags.filter((tag) => !removed.includes(tag)), ...added])],
      })}
    >
      <Field label="Add tags" hint="Each flag keeps its other tags.">
        <ChipInput value={added} suggestions={used} separator={COMMA} onChange={setAdded} />
      </Field>
      {held.length > 0 && (
        <Field label="Remove tags">
          <ChipInput
            value={removed}
            suggestions={held}
            noMatch="None of these flags has such a tag."
            separator={COMMA}
            onChange={setRemoved}
          />
        </Field>
      )}
    </BulkEdit>
  );
}

export function BulkAssign(props: BulkProps): ReactNode {
  const teams = useTeamNames();
  const [owner, setOwner] = useState(teams[0] ?? "");
  const flags = counted(props.keys.length, "flag");
  return (
    <BulkEdit
      {...props}
      title={`Assign ${flags}`}
      done={`Assigned ${flags} to ${owner || "no team"}`}
      definition={() => ({ owner: owner || null })}
    >
      <Field label="Owner" hint="The team that answers for them.">
        <Select value={owner} onChange={(event) => setOwner(event.target.value)}>
          {teams.map((name) => (
            <option key={name}>{name}</option>
          ))}
          <option value="">No owner</option>
        </Select>
      </Field>
    </BulkEdit>
  );
}
