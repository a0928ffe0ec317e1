"use client";

import { type ReactNode, useState } from "react";
import { changeRoleAction, type User } from "@/app/actions/users";
import { FormDialog } from "@/components/ui/form-dialog";
import { WorkspacePicker } from "@/components/workspaces/workspace-picker";
import { ROLE_TEXT } from "./roles";
import { useUserChange } from "./use-users";

export function WorkspacesDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const [workspaces, setWorkspaces] = useState(user.workspaces);
  const change = useUserChange(
    (_form: FormData) => changeRoleAction({ id: user.id, role: "workspace-admin", workspaces }),
    { onSuccess: onClose },
  );
  return (
    <FormDialog
      title={`Workspaces of ${user.name}`}
      description={ROLE_TEXT["workspace-admin"].summary}
      submitLabel="Save"
      mutation={change}
      onClose={onClose}
    >
      <WorkspacePicker value={workspaces} onChange={setWorkspaces} />
    </FormDialog>
  );
}
