"use client";

import { type ReactNode, useMemo, useState } from "react";
import { counted, flagLabel, named } from "@/components/draft/wording";
import { OperationsReview } from "@/components/review/operations-review";
import { Checkbox } from "@/components/ui/checkbox";
import { dependentsOf, reach } from "@/lib/engine/model/graph";
import type { Operation } from "@/lib/engine/model/operations";
import type { BulkProps } from "./bulk-edit";

/** Offers to take along the flags without which the batch would be refused. */
export function BulkArchive({
  snapshot,
  keys,
  step,
  ...dialog
}: BulkProps & { step: "Archive" | "Restore" }): ReactNode {
  const archived = step === "Archive";
  const [withLinked, setWithLinked] = useState(false);
  const [linked] = useState(() => {
    const { flags } = snapshot;
    const archivedParents = (key: string): string[] =>
      flags.get(key)?.requires.filter((parent) => flags.get(parent)?.archived) ?? [];
    return [...reach(keys, archived ? (key) => dependentsOf(flags, key) : archivedParents)].slice(
      keys.length,
    );
  });
  const operations = useMemo(
    () =>
      [...keys, ...(withLinked ? linked : [])].map(
        (flag): Operation => ({ op: "edit", flag, definition: { archived } }),
      ),
    [keys, linked, withLinked, archived],
  );
  const flags = counted(operations.length, "flag");
  return (
    <OperationsReview
      {...dialog}
      snapshot={snapshot}
      operations={operations}
      title={`${step} ${flags}?`}
      description={
        archived
          ? "Each reads as off in every environment. Its switches and rules are kept, and you can restore it."
          : "Each comes back in every environment, with the switches and rules that it had."
      }
      saveLabel={`${step} ${flags}`}
      done={`${step}d ${flags}`}
      lead={(onEdit) =>
        linked.length > 0 && (
          <Checkbox
            label={`Also ${step.toLowerCase()} ${counted(linked.length, archived ? "dependent" : "requirement")}`}
            hint={named(linked.map((key) => flagLabel(snapshot, key)))}
            checked={withLinked}
            onChange={(event) => {
              onEdit();
              setWithLinked(event.target.checked);
            }}
          />
        )
      }
    />
  );
}
