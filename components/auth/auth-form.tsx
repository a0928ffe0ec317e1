"use client";

import { type ReactNode, startTransition, useActionState } from "react";
import type { FormState } from "@/app/actions/account";
import { Button } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";

interface AuthFormProps {
  action: (previous: FormState, form: FormData) => Promise<FormState>;
  submitLabel: string;
  children: (state: FormState) => ReactNode;
}

export function AuthForm({ action, submitLabel, children }: AuthFormProps): ReactNode {
  const [state, send, pending] = useActionState(action, {});
  return (
    <form
      // `action` serves until the script has loaded. After that we send it ourselves, or React would empty the form.
      action={send}
      onSubmit={(event) => {
        event.preventDefault();
        const form = new FormData(event.currentTarget);
        startTransition(() => send(form));
      }}
      className="flex flex-col gap-4 [&_input:not([type=checkbox])]:h-10"
    >
      {children(state)}
      {state.error && !pending && <Callout tone="danger">{state.error}</Callout>}
      <Button type="submit" variant="primary" size="lg" loading={pending} className="mt-1">
        {submitLabel}
      </Button>
    </form>
  );
}
