"use client";

import type { ReactNode } from "react";
import { redeemLinkAction } from "@/app/actions/account";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { AuthForm } from "./auth-form";
import { NewPasswordField } from "./new-password-field";

export function RedeemForm({
  token,
  email,
  invited,
}: {
  token: string;
  email: string;
  invited: boolean;
}): ReactNode {
  return (
    <AuthForm action={redeemLinkAction} submitLabel={invited ? "Create account" : "Set password"}>
      {({ name }) => (
        <>
          <input type="hidden" name="token" value={token} />
          <Field label="Email">
            <Input
              type="email"
              autoComplete="username"
              value={email}
              readOnly
              className="bg-subtle text-muted"
            />
          </Field>
          {invited && (
            <Field label="Name">
              <Input name="name" autoComplete="name" defaultValue={name} maxLength={100} required autoFocus />
            </Field>
          )}
          <NewPasswordField label="Password" />
        </>
      )}
    </AuthForm>
  );
}
