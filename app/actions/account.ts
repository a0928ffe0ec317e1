"use server";

import { headers } from "next/headers";
import { redirect } from "next/navigation";
import { ownPath } from "@/components/ui/own-url";
import { loginPath } from "@/lib/access/return-path";
import { SignInRefused, signIn, signOut } from "@/lib/auth/next-auth";
import type { Service } from "@/lib/service/context";
import { loadExampleCatalogue } from "@/lib/service/files/load-example-catalogue";
import { sharedService } from "@/lib/service/shared-service";
import { toRefusal } from "@/lib/service/to-refusal";
import { changePassword, type PasswordInput } from "@/lib/service/users/change-password";
import { completeSetup } from "@/lib/service/users/complete-setup";
import { redeemLink } from "@/lib/service/users/redeem-link";
import { type ActionResult, run } from "./run";

/** The email and name come back for a form that was sent before its script had loaded. */
export interface FormState {
  error?: string;
  email?: string;
  name?: string;
}

// Setting the cookie renders the page again, and each of these pages sends a signed-in user onwards.
async function signInAs(email: unknown, password: unknown): Promise<void> {
  try {
    await signIn("credentials", { email, password, redirect: false, redirectTo: "/" });
  } catch (error) {
    throw error instanceof SignInRefused ? error.refusal : error;
  }
}

async function submit(
  form: FormData,
  work: (service: Service, fields: Record<string, unknown>) => Promise<void>,
): Promise<FormState> {
  const service = sharedService();
  const typed = { email: form.get("email")?.toString(), name: form.get("name")?.toString() };
  try {
    await work(service, Object.fromEntries(form));
  } catch (error) {
    return { ...typed, error: toRefusal(error, service.log).message };
  }
  // Sent before the script had loaded. The page's own redirect is a 307, which would post the form on to the next page.
  if (!(await headers()).has("next-action")) redirect(ownPath(loginPath(String(form.get("next")))));
  return typed;
}

export async function signInAction(_previous: FormState, form: FormData): Promise<FormState> {
  return submit(form, (_service, { email, password }) => signInAs(email, password));
}

export async function completeSetupAction(_previous: FormState, form: FormData): Promise<FormState> {
  return submit(form, async (service, fields) => {
    const actor = await completeSetup(service, fields);
    await signInAs(actor.email, fields.password);
    if (fields.examples) await loadExampleCatalogue({ service, actor });
  });
}

export async function redeemLinkAction(_previous: FormState, form: FormData): Promise<FormState> {
  return submit(form, async (service, fields) => {
    const { email } = await redeemLink(service, fields);
    await signInAs(email, fields.password);
  });
}

export async function changePasswordAction(input: PasswordInput): Promise<ActionResult<void>> {
  return run(async (context) => {
    const { email } = await changePassword(context, input);
    await signInAs(email, input.password);
  });
}

export async function signOutAction(): Promise<void> {
  await signOut({ redirect: false, redirectTo: "/login" });
}
