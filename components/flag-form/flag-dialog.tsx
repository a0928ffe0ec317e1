"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useMemo } from "react";
import { EditDialog } from "@/components/changes/edit-dialog";
import { tryPlan } from "@/components/changes/try-plan";
import { useEdit } from "@/components/changes/use-edit";
import { flagPath } from "@/components/data/flag-path";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { completeDefinition, labelOf } from "@/lib/engine/model/definition";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Operation } from "@/lib/engine/model/operations";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import { FlagFields } from "./flag-fields";
import type { FlagValues } from "./flag-values";
import { KeyField, useNewKeyProblem } from "./key-field";
import { useTypeForm } from "./use-type-form";

interface FlagDialogProps {
  snapshot: Snapshot;
  /** Absent for a new flag. */
  flag?: Flag;
  /** Keeps the page, instead of opening the new flag's. */
  stay?: boolean;
  onClose: () => void;
}

export function FlagDialog({ snapshot, flag, stay, onClose }: FlagDialogProps): ReactNode {
  const router = useRouter();
  const edit = useEdit<FlagValues>(snapshot, ({ flags }) => ({
    serverOnly: false,
    owner: null,
    expiresAt: null,
    ...completeDefinition(flag?.key ?? "", {}, flag && (flags.get(flag.key) ?? flag)),
  }));
  const { key, requires, cascadesOff } = edit.values;
  const { key: _key, ...definition } = edit.changed;
  const op = flag ? "edit" : "create";

  const keyError = useNewKeyProblem(snapshot, flag ? "" : key);
  const linkProblem = useMemo(
    () =>
      key && !keyError
        ? tryPlan(snapshot, [{ op, flag: key, definition: { requires, cascadesOff } }]).problem
        : null,
    [op, snapshot, key, keyError, requires, cascadesOff],
  );
  const typeForm = useTypeForm(snapshot.environment, edit.values, key && !keyError ? op : undefined);
  const typeProblem = Object.values(typeForm.errors).find(Boolean);

  function onSaved(): void {
    if (!flag && !stay) router.push(flagPath(key, snapshot.environment));
  }
  function submit(): void {
    if (keyError) return;
    const operation: Operation = { op, flag: key, definition: { ...definition, ...typeForm.fields } };
    edit.save([operation], `${flag ? "Saved" : "Created"} ${labelOf(edit.values)}`, () => {
      onClose();
      onSaved();
    });
  }

  return (
    <EditDialog
      title={flag ? `Edit ${labelOf(flag)}` : "New flag"}
      submitLabel={flag ? "Save flag" : "Create flag"}
      status={edit}
      problem={linkProblem ?? (typeProblem && "Mend the type, fallback or schema first.")}
      onSubmit={submit}
      onSaved={onSaved}
      onClose={onClose}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <KeyField
          value={key}
          disabled={Boolean(flag)}
          error={edit.saving ? null : keyError}
          onChange={(typed) => edit.set({ key: typed })}
        />
        <Field label="Label" optional hint="What people see in the dashboard.">
          <Input
            value={edit.values.label}
            maxLength={LIMITS.nameLength}
            onChange={(event) => edit.set({ label: event.target.value })}
          />
        </Field>
      </div>
      <FlagFields
        snapshot={snapshot}
        values={edit.values}
        set={edit.set}
        typeForm={typeForm}
        isNew={!flag}
        linksInvalid={Boolean(linkProblem)}
      />
    </EditDialog>
  );
}
