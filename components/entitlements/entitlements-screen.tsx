"use client";

import type { ReactNode } from "react";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentSwitcher } from "@/components/draft/environment-switcher";
import { PageHeader } from "@/components/ui/page-header";
import { EntitlementsTable } from "./entitlements-table";

export function EntitlementsScreen(): ReactNode {
  return (
    <WithSnapshot title="Workspaces">
      {(snapshot) => (
        <>
          <PageHeader
            title="Workspaces"
            description="What each workspace was granted, singly or as a plan."
            scope={<EnvironmentSwitcher snapshot={snapshot} />}
          />
          <EntitlementsTable snapshot={snapshot} />
        </>
      )}
    </WithSnapshot>
  );
}
