import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPage } from "@/components/auth/auth-page";
import { LoginForm } from "@/components/auth/login-form";
import { SsoButton } from "@/components/auth/sso-button";
import { Callout } from "@/components/ui/callout";
import { landingPath } from "@/lib/access/landing-path";
import { returnPath } from "@/lib/access/return-path";
import { describeFailure } from "@/lib/access/sign-on-failures";
import { currentActor } from "@/lib/auth/current-actor";
import { sharedService } from "@/lib/service/shared-service";
import { needsSetup } from "@/lib/service/users/needs-setup";

export const metadata: Metadata = { title: "Sign in" };

export default async function LoginPage({
  searchParams,
}: {
  searchParams: Promise<{ next?: unknown; error?: unknown }>;
}): Promise<ReactNode> {
  const { next, error } = await searchParams;
  // The form is shown in an outage too; sending it says what is wrong.
  const actor = await currentActor().catch(() => null);
  if (actor?.type === "user") redirect(landingPath(actor, returnPath(next)));
  const unclaimed = await needsSetup(sharedService()).catch(() => false);
  const { oidc, passwordSignIn, publicUrl } = sharedService().settings;
  const failure = describeFailure(error);
  const form = passwordSignIn && !unclaimed && <LoginForm next={returnPath(next)} />;

  return (
    <AuthPage
      title="Sign in"
      footer={form ? "Forgot your password? An admin can give you a reset link." : undefined}
    >
      {unclaimed && (
        <Callout tone="accent" title="No account exists yet">
          Open the set-up link that the server printed when it started
          {oidc?.groups?.admin.length ? ", or sign in as a member of an admin group." : "."}
        </Callout>
      )}
      {failure && (
        <Callout tone="danger" title={failure.title}>
          {failure.advice}
        </Callout>
      )}
      {oidc ? (
        <SsoButton label={oidc.label} publicUrl={publicUrl} next={returnPath(next)}>
          {form}
        </SsoButton>
      ) : (
        form
      )}
    </AuthPage>
  );
}
