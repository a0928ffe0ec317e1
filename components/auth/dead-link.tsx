import type { ReactNode } from "react";
import { ButtonLink } from "@/components/ui/button";
import { AuthPage } from "./auth-page";

export function DeadLink({ advice }: { advice: string }): ReactNode {
  return (
    <AuthPage title="This link no longer works" description={`It has expired or was already used. ${advice}`}>
      <ButtonLink href="/login" size="lg">
        Go to sign-in
      </ButtonLink>
    </AuthPage>
  );
}
