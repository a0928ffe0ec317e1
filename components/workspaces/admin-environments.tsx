"use client";

import type { ReactNode } from "react";
import { useFlagSettings } from "@/components/flag-form/use-flag-settings";
import { Callout } from "@/components/ui/callout";

/** Tells an admin where a workspace admin's changes will apply, which is a setting of the server. */
export function AdminEnvironments(): ReactNode {
  const names = useFlagSettings()?.workspaceEnvironments;
  if (!names) return null;
  const setting = <code className="text-xs wrap-anywhere">FLAGYARD_WORKSPACE_ENVIRONMENTS</code>;
  if (names.length === 0)
    return (
      <Callout tone="warning" title="They will have no environment to work in">
        None of those in {setting} exists.
      </Callout>
    );
  return (
    <Callout
      tone={names.join() === "development" ? "warning" : "neutral"}
      title={`They will set flags in ${new Intl.ListFormat("en").format(names)} only`}
    >
      Apps in other environments will not see their changes. Workspace admins get the server's default
      environment, unless you list others in {setting}.
    </Callout>
  );
}
