"use client";

import type { ReactNode } from "react";
import { EditDialog } from "@/components/changes/edit-dialog";
import { useEdit } from "@/components/changes/use-edit";
import { FlagPicker } from "@/components/flag-form/flag-picker";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Textarea } from "@/components/ui/textarea";
import { labelOf } from "@/lib/engine/model/definition";
import { keyProblem } from "@/lib/engine/model/keys";
import type { Pack, Snapshot } from "@/lib/engine/model/types";

const BLANK: Pack = { key: "", label: "", description: "", flags: [] };

function newKeyProblem({ packs }: Snapshot, key: string): string | null {
  if (packs.has(key)) return "A pack with this key already exists.";
  const problem = key && keyProblem(key);
  return problem ? `This cannot be a key: ${problem}.` : null;
}

export function PackDialog({
  snapshot,
  pack,
  onClose,
}: {
  snapshot: Snapshot;
  pack?: Pack;
  onClose: () => void;
}): ReactNode {
  const edit = useEdit(snapshot, ({ packs }) =>
    pack ? (packs.get(pack.key) ?? { ...BLANK, key: pack.key }) : BLANK,
  );
  const { key, label, description, flags } = edit.values;
  const { key: _key, ...definition } = edit.changed;
  const keyError = pack || edit.saving ? null : newKeyProblem(snapshot, key);
  return (
    <EditDialog
      title={pack ? `Edit ${labelOf(pack)}` : "New pack"}
      submitLabel={pack ? "Save pack" : "Create pack"}
      status={edit}
      onSubmit={() =>
        keyError ||
        edit.save([{ op: "define-pack", pack: key, definition }], `Saved ${labelOf(edit.values)}`, onClose)
      }
      onClose={onClose}
    >
      <div className="grid gap-4 sm:grid-cols-2">
        <Field label="Key" error={keyError}>
          <Input
            required
            disabled={Boolean(pack)}
            className="font-mono"
            autoCapitalize="none"
            value={key}
            onChange={(event) => edit.set({ key: event.target.value })}
          />
        </Field>
        <Field label="Label" optional>
          <Input value={label} onChange={(event) => edit.set({ label: event.target.value })} />
        </Field>
      </div>
      <Field label="Flags" hint="The pack's switch sets each of these. Adding one here does not flip it.">
        <FlagPicker snapshot={snapshot} value={flags} onChange={(keys) => edit.set({ flags: keys })} />
      </Field>
      <Field label="Description" optional>
        <Textarea
          rows={3}
          value={description}
          onChange={(event) => edit.set({ description: event.target.value })}
        />
      </Field>
    </EditDialog>
  );
}
