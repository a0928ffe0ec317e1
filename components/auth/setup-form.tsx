"use client";

import type { ReactNode } from "react";
import { completeSetupAction } from "@/app/actions/account";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { AuthForm } from "./auth-form";
import { NewPasswordField } from "./new-password-field";

export function SetupForm({ token, offerExamples }: { token: string; offerExamples: boolean }): ReactNode {
  return (
    <AuthForm action={completeSetupAction} submitLabel="Create admin">
      {({ name, email }) => (
        <>
          <input type="hidden" name="token" value={token} />
          <Field label="Name">
            <Input name="name" autoComplete="name" defaultValue={name} maxLength={100} required autoFocus />
          </Field>
          <Field label="Email">
            <Input name="email" type="email" autoComplete="username" defaultValue={email} required />
          </Field>
          <NewPasswordField label="Password" />
          {offerExamples && (
            <Checkbox
              name="examples"
              defaultChecked
              label="Load the example catalogue"
              hint="Flags of a made-up product to try things on. You can remove them later, under Connect → Demo."
              className="rounded-lg border bg-canvas p-3"
            />
          )}
        </>
      )}
    </AuthForm>
  );
}
