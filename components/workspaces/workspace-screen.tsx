"use client";

import { Building2 } from "lucide-react";
import type { ReactNode } from "react";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { EnvironmentChoice } from "@/components/draft/environment-switcher";
import { isUnknownEnvironment, SnapshotError } from "@/components/draft/snapshot-error";
import { WorkspaceGrants } from "@/components/entitlements/workspace-grants";
import { HistoryList } from "@/components/history/history-list";
import { useCan } from "@/components/shell/current-user";
import { ViewerHere } from "@/components/shell/viewer-here";
import { BackLink } from "@/components/ui/back-link";
import { ButtonLink } from "@/components/ui/button";
import { Callout } from "@/components/ui/callout";
import { EmptyState } from "@/components/ui/empty-state";
import { EnvironmentName } from "@/components/ui/environment-name";
import { errorMessage } from "@/components/ui/error-message";
import { PageHeader } from "@/components/ui/page-header";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import { isFlagyardError } from "@/lib/engine/model/errors";
import { OwnOverrides } from "./own-overrides";
import { PlatformOverrides } from "./platform-overrides";
import { useWorkspace } from "./use-workspace";
import { WorkspaceAdmins } from "./workspace-admins";

function PlatformSections({ workspace }: { workspace: string }): ReactNode {
  const canManage = useCan("manage");
  return (
    <div className="mt-8 grid items-start gap-8 lg:grid-cols-2">
      <Section title="Entitlements">
        <WithSnapshot>
          {(snapshot) => <WorkspaceGrants snapshot={snapshot} workspace={workspace} />}
        </WithSnapshot>
      </Section>
      {canManage && <WorkspaceAdmins workspace={workspace} />}
      <Section title="History" className="lg:col-span-2">
        <HistoryList filter={{ workspace, limit: 8 }} />
      </Section>
    </div>
  );
}

export function WorkspaceScreen({ name }: { name: string }): ReactNode {
  const { data: view, error, refetch } = useWorkspace(name);
  const onPlatform = useCan("read");
  if (isFlagyardError(error) && error.code === "not_found")
    return (
      <>
        <PageHeader title={name} />
        <EmptyState
          icon={<Building2 />}
          title="There is no workspace with this name"
          action={<ButtonLink href="/workspaces">All workspaces</ButtonLink>}
        />
      </>
    );
  if (!view || isUnknownEnvironment(error))
    return (
      <>
        <PageHeader title={name} />
        {error ? <SnapshotError error={error} onRetry={refetch} /> : <SkeletonRows />}
      </>
    );
  const { label, environment, environments } = view;
  return (
    <>
      {onPlatform && (
        <BackLink href={`/workspaces?${new URLSearchParams({ environment })}`}>Workspaces</BackLink>
      )}
      <PageHeader
        title={
          <>
            {label || name} {label && <code className="ml-1 text-sm font-normal text-muted">{name}</code>}
          </>
        }
        description={`Each flag follows the platform until it is overridden here. What you save applies in ${environment} only.`}
        scope={
          environments.length === 1 ? (
            <EnvironmentName name={environment} />
          ) : (
            <>
              <ViewerHere environment={environment} />
              <EnvironmentChoice names={environments} fallback={environment} />
            </>
          )
        }
      />
      {error && (
        <Callout tone="warning" title="These flags may be out of date" className="mb-3">
          {errorMessage(error)}
        </Callout>
      )}
      {onPlatform ? (
        <>
          <WithSnapshot>{(snapshot) => <PlatformOverrides snapshot={snapshot} view={view} />}</WithSnapshot>
          <PlatformSections workspace={name} />
        </>
      ) : (
        <OwnOverrides key={environment} view={view} />
      )}
    </>
  );
}
