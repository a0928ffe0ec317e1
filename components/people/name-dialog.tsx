"use client";

import { useMutation, useQueryClient } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { changeNameAction } from "@/app/actions/users";
import { CURRENT_USER_KEY, useCurrentUser } from "@/components/shell/current-user";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { Input } from "@/components/ui/input";
import { unwrap } from "@/components/ui/unwrap";
import { NAMES_KEY } from "./person";

export function NameDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { name, email } = useCurrentUser();
  const client = useQueryClient();
  const change = useMutation({
    mutationFn: (form: FormData) => changeNameAction({ name: String(form.get("name")) }).then(unwrap),
    onSuccess: async () => {
      await Promise.all(
        [CURRENT_USER_KEY, NAMES_KEY].map((queryKey) => client.invalidateQueries({ queryKey })),
      );
      onClose();
    },
  });
  return (
    <FormDialog
      title="Change name"
      description={`Screens show it in place of ${email}.`}
      submitLabel="Save"
      mutation={change}
      onClose={onClose}
    >
      <Field label="Name">
        <Input name="name" autoComplete="name" defaultValue={name === email ? "" : name} required />
      </Field>
    </FormDialog>
  );
}
