"use client";

import { type ReactNode, useState } from "react";
import { useDraft } from "@/components/draft/use-draft";
import { DraftDialog } from "@/components/rules/draft-dialog";
import { putInDraft } from "@/components/rules/put-in-draft";
import { EnvironmentName } from "@/components/ui/environment-name";
import { labelOf } from "@/lib/engine/model/definition";
import type { OperationOf } from "@/lib/engine/model/operations";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { baseValue } from "@/lib/engine/model/values";
import { describeValue } from "@/lib/engine/words/describe-value";
import { useValueForm, ValueField } from "./value-field";

interface ValueDialogProps {
  snapshot: Snapshot;
  flag: Flag;
  onClose: () => void;
}

/** Edits a flag's value in the snapshot's environment. */
export function ValueDialog({ snapshot, flag, onClose }: ValueDialogProps): ReactNode {
  const { environment } = snapshot;
  const draft = useDraft(snapshot);
  const state = stateOf(draft.plan.next, flag.key);
  const drafted = draft.applicable.find(
    (edit): edit is OperationOf<"value"> => edit.op === "value" && edit.flag === flag.key,
  );
  // The version that the edit began from, while the snapshot moves on below the form.
  const [version] = useState(drafted?.version ?? stateOf(snapshot, flag.key).version);
  const form = useValueForm({ environment, flag, initial: baseValue(flag, state), inherited: flag.fallback });
  return (
    <DraftDialog
      size={flag.type === "json" ? "lg" : "sm"}
      title={
        <>
          {labelOf(flag)} in <EnvironmentName name={environment} />
        </>
      }
      sentence={`Whoever has it off gets the fallback, ${describeValue(flag.fallback)}.`}
      valid={!form.problem}
      verify={form.fitsSchema}
      onApply={() => putInDraft(snapshot, draft, { op: "value", flag: flag.key, value: form.value, version })}
      onClose={onClose}
    >
      {() => (
        <ValueField
          form={form}
          hint={`For those who have it on${state.rules.length > 0 ? ", unless their rule has a value of its own" : ""}.`}
          inheritLabel="No value here: use the fallback"
        />
      )}
    </DraftDialog>
  );
}
