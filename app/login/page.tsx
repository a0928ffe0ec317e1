import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPage } from "@/components/auth/auth-page";
import { LoginForm } from "@/components/auth/login-form";
import { Callout } from "@/components/ui/callout";
import { currentActor } from "@/lib/auth/current-actor";
import { landingPath } from "@/lib/auth/landing-path";
import { returnPath } from "@/lib/auth/return-path";
import { sharedService } from "@/lib/server/shared-service";
import { needsSetup } from "@/lib/service/users/needs-setup";

export const metadata: Metadata = { title: "Sign in" };

export default async function LoginPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown }>;
}): Promise<ReactNode> {
  const { next } = await searchParams;
  // The form is shown in an outage too; sending it says what is wrong.
  const actor = await currentActor().catch(() => null);
  if (actor?.type === "user") redirect(landingPath(actor, returnPath(next)));
  const unclaimed = await needsSetup(sharedService()).catch(() => false);

  return (
    <AuthPage title="Sign in" footer="Forgot your password? An admin can give you a reset link.">
      {unclaimed && (
        <Callout tone="accent" title="No account exists yet">
          Open the set-up link that the server printed when it started.
        </Callout>
      )}
      <LoginForm />
    </AuthPage>
  );
}
