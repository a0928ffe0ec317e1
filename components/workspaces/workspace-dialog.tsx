"use client";

import type { ReactNode } from "react";
import { createWorkspaceAction, relabelWorkspaceAction } from "@/app/actions/workspaces";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { toast } from "@/components/ui/toast";
import type { Workspace } from "@/lib/engine/model/types";
import { useWorkspaceChange } from "./use-workspace-change";

/** Creates a workspace, or changes the label of the given one. */
export function WorkspaceDialog({
  workspace,
  onClose,
}: {
  workspace?: Workspace;
  onClose: () => void;
}): ReactNode {
  const save = useWorkspaceChange(
    (form: FormData) =>
      (workspace ? relabelWorkspaceAction : createWorkspaceAction)({
        name: workspace?.name ?? String(form.get("name")).trim(),
        label: String(form.get("label")).trim(),
      }),
    ({ name }) => {
      toast.success(`${workspace ? "Saved" : "Created"} ${name}`);
      onClose();
    },
  );
  return (
    <FormDialog
      title={workspace ? `Edit ${workspace.name}` : "New workspace"}
      submitLabel={workspace ? "Save" : "Create workspace"}
      mutation={save}
      onClose={onClose}
    >
      {!workspace && (
        <Field label="Name" hint="What your app sends as the workspace in a context. It cannot be changed.">
          <Input
            name="name"
            required
            autoComplete="off"
            autoCapitalize="none"
            className="font-mono"
            placeholder="acme"
          />
        </Field>
      )}
      <Field label="Label" optional>
        <Input name="label" autoComplete="off" defaultValue={workspace?.label} />
      </Field>
    </FormDialog>
  );
}
