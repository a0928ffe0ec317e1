import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPage } from "@/components/auth/auth-page";
import { DeadLink } from "@/components/auth/dead-link";
import { RedeemForm } from "@/components/auth/redeem-form";
import { SsoButton } from "@/components/auth/sso-button";
import { withArticle } from "@/components/users/roles";
import { landingPath } from "@/lib/access/landing-path";
import { currentActor } from "@/lib/auth/current-actor";
import { sharedService } from "@/lib/service/shared-service";
import { describeLink } from "@/lib/service/users/describe-link";
import { workspaceEnvironments } from "@/lib/service/workspaces/access";

export const metadata: Metadata = { title: "Choose a password", referrer: "strict-origin" };

export default async function InvitePage({
  searchParams,
}: {
  searchParams: Promise<{ token?: unknown }>;
}): Promise<ReactNode> {
  const token = String((await searchParams).token);
  const link = await describeLink(sharedService(), token);
  if (!link?.user) {
    const actor = await currentActor();
    if (actor.type === "user") redirect(landingPath(actor, "/flags"));
    return <DeadLink advice="Ask an admin for a new one." />;
  }

  const invited = link.purpose === "invite";
  const role = withArticle(link.user.role);
  const environments = link.user.role === "workspace-admin" ? workspaceEnvironments(sharedService()) : [];
  const where =
    environments.length > 0 ? `, to set flags in ${new Intl.ListFormat("en").format(environments)}` : "";
  const { oidc, publicUrl } = sharedService().settings;
  const form = link.setsPassword && <RedeemForm token={token} email={link.user.email} invited={invited} />;
  if (!invited && !form) return <DeadLink advice="Use single sign-on instead." />;
  return (
    <AuthPage
      title={invited ? "Join your team" : "Choose a new password"}
      description={
        invited ? `You are invited to Flagyard as ${role}${where}.` : "An admin has reset your password."
      }
    >
      {oidc && invited ? (
        <SsoButton label={oidc.label} publicUrl={publicUrl} next="/flags">
          {form}
        </SsoButton>
      ) : (
        form
      )}
    </AuthPage>
  );
}
