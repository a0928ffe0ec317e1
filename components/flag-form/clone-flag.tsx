"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { flagPath } from "@/components/data/flag-path";
import { useSnapshots } from "@/components/data/use-snapshot";
import { named } from "@/components/draft/wording";
import { OperationsReview } from "@/components/review/operations-review";
import { useCurrentUser } from "@/components/shell/current-user";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { canWriteIn } from "@/lib/access/reach";
import { labelOf } from "@/lib/engine/model/definition";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Operation } from "@/lib/engine/model/operations";
import { listedEnvironments } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { cloneOperations } from "./clone-operations";
import { KeyField, useNewKeyProblem } from "./key-field";

const LEFT_OUT =
  "It starts off in every environment. Not copied: overrides and grants, rollouts and experiments, the expiry date, history, and its place in packs and in other flags' links.";

interface CloneFlagProps {
  snapshot: Snapshot;
  flag: Flag;
  onClose: () => void;
}

export function CloneFlag({ snapshot, flag, onClose }: CloneFlagProps): ReactNode {
  const router = useRouter();
  const user = useCurrentUser();
  const [key, setKey] = useState("");
  const [label, setLabel] = useState(flag.label && `${flag.label} copy`.slice(0, LIMITS.nameLength));
  const [withRules, setWithRules] = useState(true);
  const [operations, setOperations] = useState<Operation[]>();
  const keyError = useNewKeyProblem(snapshot, operations ? "" : key);
  const names = listedEnvironments(snapshot).map(({ name }) => name);
  const closed = names.filter((name) => !canWriteIn(user, name));
  const sources = useSnapshots(withRules ? names.filter((name) => !closed.includes(name)) : []);
  const loaded = sources.flatMap(({ data }) => data ?? []);
  const title = `Clone ${labelOf(flag)}`;

  function review(): void {
    if (!keyError && loaded.length === sources.length)
      setOperations(cloneOperations(flag, { key, label }, snapshot.flags, loaded));
  }
  return (
    <>
      <FormDialog
        title={title}
        description={LEFT_OUT}
        submitLabel="Review"
        mutation={{
          mutate: review,
          isPending: sources.some(({ isPending }) => isPending),
          error: sources.find(({ error }) => error)?.error,
        }}
        onClose={onClose}
      >
        <KeyField value={key} error={keyError} onChange={setKey} />
        <Field label="Label" optional>
          <Input
            value={label}
            maxLength={LIMITS.nameLength}
            onChange={(event) => setLabel(event.target.value)}
          />
        </Field>
        <Checkbox
          label="Copy rules, variants and values"
          hint={`In every environment${closed.length > 0 ? ` but ${named(closed)}, where you are a viewer` : ""}. A percentage picks its own users, unless its rule names a group.`}
          checked={withRules}
          onChange={(event) => setWithRules(event.target.checked)}
        />
      </FormDialog>
      {operations && (
        <OperationsReview
          snapshot={snapshot}
          operations={operations}
          title={`${title} as ${key}?`}
          saveLabel="Clone flag"
          closeLabel="Keep editing"
          done={`Created ${label || key}`}
          onClose={() => setOperations(undefined)}
          onDone={(saved) => {
            onClose();
            if (saved) router.push(flagPath(key, snapshot.environment));
          }}
        />
      )}
    </>
  );
}
