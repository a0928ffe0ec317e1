"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { changePasswordAction } from "@/app/actions/account";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { toast } from "@/components/ui/toast";
import { unwrap } from "@/components/ui/unwrap";
import { NewPasswordField } from "./new-password-field";

export function ChangePasswordDialog({ onClose }: { onClose: () => void }): ReactNode {
  const change = useMutation({
    mutationFn: (form: FormData) =>
      changePasswordAction({
        current: String(form.get("current")),
        password: String(form.get("password")),
      }).then(unwrap),
    onSuccess: () => {
      toast.success("Password changed");
      onClose();
    },
  });
  return (
    <FormDialog
      title="Change password"
      description="You stay signed in here, and are signed out everywhere else."
      submitLabel="Change password"
      mutation={change}
      onClose={onClose}
    >
      <Field label="Current password">
        <Input name="current" type="password" autoComplete="current-password" required />
      </Field>
      <NewPasswordField label="New password" />
    </FormDialog>
  );
}
