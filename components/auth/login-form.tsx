"use client";

import type { ReactNode } from "react";
import { signInAction } from "@/app/actions/account";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { AuthForm } from "./auth-form";

export function LoginForm({ next }: { next: string }): ReactNode {
  return (
    <AuthForm action={signInAction} submitLabel="Sign in">
      {({ email }) => (
        <>
          <input type="hidden" name="next" value={next} />
          <Field label="Email">
            <Input
              name="email"
              type="email"
              autoComplete="username"
              defaultValue={email}
              required
              autoFocus
            />
          </Field>
          <Field label="Password">
            <Input name="password" type="password" autoComplete="current-password" required />
          </Field>
        </>
      )}
    </AuthForm>
  );
}
