import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { AuthPage } from "@/components/auth/auth-page";
import { CloseTab } from "@/components/auth/close-tab";
import { loginPath, SIGNED_IN_PATH } from "@/lib/access/return-path";
import { currentActor } from "@/lib/auth/current-actor";

export const metadata: Metadata = { title: "Signed in" };

export default async function SignedInPage(): Promise<ReactNode> {
  if ((await currentActor()).type !== "user") redirect(loginPath(SIGNED_IN_PATH));
  return (
    <AuthPage
      title="You are signed in"
      description="Close this tab. Your work waits in the one that you came from."
    >
      <CloseTab />
    </AuthPage>
  );
}
