"use client";

import { type ReactNode, useState } from "react";
import { type IssuedLink, inviteUserAction } from "@/app/actions/users";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { applicable, type Rights, RightsFields } from "./rights-fields";
import { useUserChange } from "./use-users";

export function InviteDialog({
  onLink,
  onClose,
}: {
  onLink: (link: IssuedLink) => void;
  onClose: () => void;
}): ReactNode {
  const [rights, setRights] = useState<Rights>({ role: "editor", environmentRoles: {}, workspaces: [] });
  const invite = useUserChange(
    (form: FormData) => inviteUserAction({ email: String(form.get("email")), ...applicable(rights) }),
    { onSuccess: onLink },
  );
  return (
    <FormDialog
      title="Invite a user"
      description="They join through a link that works once."
      submitLabel="Create link"
      mutation={invite}
      onClose={onClose}
    >
      <Field label="Email">
        <Input name="email" type="email" autoComplete="off" placeholder="name@example.com" required />
      </Field>
      <RightsFields value={rights} onChange={setRights} />
    </FormDialog>
  );
}
