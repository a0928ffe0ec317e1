"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { Building2, Plus, SearchX } from "lucide-react";
import { type ReactNode, useState } from "react";
import { fetchWorkspaces } from "@/app/actions/workspaces";
import { EditButtons } from "@/components/changes/edit-buttons";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useEnvironment } from "@/components/data/use-environment";
import { WithSnapshot } from "@/components/data/with-snapshot";
import { DeleteByName } from "@/components/review/delete-by-name";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { Item, ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { type Page, Pager, pageOf } from "@/components/ui/pager";
import { SearchInput } from "@/components/ui/search-input";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { useUrlParam } from "@/components/ui/use-url-param";
import type { Workspace } from "@/lib/engine/model/types";
import { WorkspaceDialog } from "./workspace-dialog";
import { WorkspaceLink } from "./workspace-link";

const PAGE_SIZE = 25;

async function fetchPage(search: string, asked: string): Promise<{ workspaces: Workspace[]; page: Page }> {
  const { start: offset } = pageOf(asked, PAGE_SIZE, 2 ** 31);
  const { data, total } = unwrap(await fetchWorkspaces({ search, offset, limit: PAGE_SIZE }));
  const page = pageOf(asked, PAGE_SIZE, total);
  return page.start === offset ? { workspaces: data, page } : fetchPage(search, String(page.page));
}

export function WorkspacesScreen(): ReactNode {
  const [search, setSearch] = useUrlParam("q");
  const [asked, setPage] = useUrlParam("page", "1");
  const [environment] = useEnvironment();
  const [canManage, onPlatform] = [useCan("manage"), useCan("read")];
  const [editing, setEditing] = useState<{ workspace?: Workspace }>();
  const [deleting, setDeleting] = useState<string>();
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "workspaces", search, asked],
    queryFn: () => fetchPage(search, asked),
    placeholderData: keepPreviousData,
  });

  function body(): ReactNode {
    if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows />;
    if (data.page.total === 0 && search)
      return (
        <EmptyState icon={<SearchX />} title="No workspace matches" description="Search by name or label." />
      );
    if (data.page.total === 0)
      return (
        <EmptyState
          icon={<Building2 />}
          title="No workspaces yet"
          description={
            onPlatform
              ? "Add one for each customer that needs its own overrides or entitlements."
              : "Ask whoever invited you to add you to one."
          }
        />
      );
    return (
      <>
        <ItemList label="Workspaces">
          {data.workspaces.map((workspace) => (
            <Item
              key={workspace.name}
              title={<WorkspaceLink workspace={workspace} environment={environment} />}
              actions={
                canManage && (
                  <EditButtons
                    name={workspace.name}
                    onEdit={() => setEditing({ workspace })}
                    onDelete={() => setDeleting(workspace.name)}
                  />
                )
              }
            />
          ))}
        </ItemList>
        <Pager label="Pages of workspaces" {...data.page} onChange={(page) => setPage(String(page))} />
      </>
    );
  }

  return (
    <>
      <PageHeader
        title="Workspaces"
        description={
          onPlatform && "The tenants of your product, each with its own overrides, entitlements and admins."
        }
        actions={
          canManage && (
            <Button variant="primary" onClick={() => setEditing({})}>
              <Plus /> New workspace
            </Button>
          )
        }
      />
      <SearchInput
        label="Search workspaces"
        value={search}
        onChange={(text) => {
          setSearch(text);
          setPage(null);
        }}
        className="mb-3 sm:max-w-xs"
      />
      {body()}
      {editing && <WorkspaceDialog {...editing} onClose={() => setEditing(undefined)} />}
      {deleting && (
        <WithSnapshot>
          {(snapshot) => (
            <DeleteByName
              snapshot={snapshot}
              name={deleting}
              operation={{ op: "define-workspace", workspace: deleting, definition: null }}
              description="Its overrides and grants are removed in every environment, and its admins lose access. Its history stays."
              saveLabel="Delete workspace"
              onClose={() => setDeleting(undefined)}
            />
          )}
        </WithSnapshot>
      )}
    </>
  );
}
