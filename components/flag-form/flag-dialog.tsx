"use client";

import { type ReactNode, useMemo } from "react";
import { EditDialog } from "@/components/changes/edit-dialog";
import { tryPlan } from "@/components/changes/try-plan";
import { useEdit } from "@/components/changes/use-edit";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { completeDefinition, labelOf } from "@/lib/engine/model/definition";
import { keyProblem } from "@/lib/engine/model/keys";
import { type Naming, namingProblem } from "@/lib/engine/model/naming";
import type { Operation } from "@/lib/engine/model/operations";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { FlagFields, type FlagValues } from "./flag-fields";
import { TypeFields } from "./type-fields";
import { useFlagSettings } from "./use-flag-settings";
import { useTypeForm } from "./use-type-form";

const EXAMPLE: Record<Naming, string> = {
  any: "search.semantic",
  "enable-prefix": "enable_search",
  dotted: "search.results.preview",
};

function newKeyProblem(snapshot: Snapshot, naming: Naming, key: string): string | null {
  const problem = keyProblem(key);
  if (problem) return `This cannot be a key: ${problem}.`;
  return tryPlan(snapshot, [{ op: "create", flag: key }]).problem ?? namingProblem(naming, key);
}

interface FlagDialogProps {
  snapshot: Snapshot;
  /** Absent for a new flag. */
  flag?: Flag;
  onClose: () => void;
}

export function FlagDialog({ snapshot, flag, onClose }: FlagDialogProps): ReactNode {
  const { naming = "any", workspaceTag } = useFlagSettings() ?? {};
  const edit = useEdit<FlagValues>(snapshot, ({ flags }) => ({
    serverOnly: false,
    owner: null,
    expiresAt: null,
    ...completeDefinition(flag?.key ?? "", {}, flag && (flags.get(flag.key) ?? flag)),
  }));
  const { key, requires, cascadesOff } = edit.values;
  const { key: _key, ...definition } = edit.changed;
  const op = flag ? "edit" : "create";

  const keyError = useMemo(
    () => (op === "create" && key ? newKeyProblem(snapshot, naming, key) : null),
    [op, snapshot, naming, key],
  );
  const linkProblem = useMemo(
    () =>
      key && !keyError
        ? tryPlan(snapshot, [{ op, flag: key, definition: { requires, cascadesOff } }]).problem
        : null,
    [op, snapshot, key, keyError, requires, cascadesOff],
  );
  const typeForm = useTypeForm(snapshot.environment, edit.values, key && !keyError ? op : undefined);
  const typeProblem = Object.values(typeForm.errors).find(Boolean);

  function submit(): void {
    if (keyError) return;
    const operation: Operation = { op, flag: key, definition: { ...definition, ...typeForm.fields } };
    edit.save([operation], `${flag ? "Saved" : "Created"} ${labelOf(edit.values)}`, onClose);
  }

  return (
    <EditDialog
      title={flag ? `Edit ${labelOf(flag)}` : "New flag"}
      submitLabel={flag ? "Save flag" : "Create flag"}
      size="lg"
      status={edit}
      problem={linkProblem ?? (typeProblem && "Mend the type, fallback or schema first.")}
      onSubmit={submit}
      onClose={onClose}
    >
      <FlagFields
        snapshot={snapshot}
        values={edit.values}
        set={edit.set}
        workspaceTag={workspaceTag}
        typeFields={<TypeFields form={typeForm} />}
        keyField={
          <Field
            label="Key"
            hint="What your code asks for. It never changes."
            error={!edit.saving && keyError}
          >
            <Input
              required
              disabled={Boolean(flag)}
              value={key}
              placeholder={EXAMPLE[naming]}
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              className="font-mono"
              onChange={(event) => edit.set({ key: event.target.value })}
            />
          </Field>
        }
      />
    </EditDialog>
  );
}
