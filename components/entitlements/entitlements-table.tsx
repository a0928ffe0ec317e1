"use client";

import { BadgeCheck, Building2, SearchX } from "lucide-react";
import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { Badge } from "@/components/ui/badge";
import { ButtonLink } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { Pager, pageOf } from "@/components/ui/pager";
import { SearchInput } from "@/components/ui/search-input";
import { Table, Td, Th } from "@/components/ui/table";
import { useUrlParam } from "@/components/ui/use-url-param";
import { WorkspaceLink } from "@/components/workspaces/workspace-link";
import type { Snapshot } from "@/lib/engine/model/types";
import { searchWorkspaces } from "@/lib/engine/model/workspaces";
import { GrantSwitch } from "./grant-switch";
import { useGrantPage } from "./use-grant-page";
import { useGrants } from "./use-grants";

const PAGE_SIZE = 25;

export function EntitlementsTable({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const grants = useGrants(snapshot);
  const { shown, controls } = useGrantPage(grants.items);
  const [search, setSearch] = useUrlParam("q");
  const [asked, setPage] = useUrlParam("page", "1");
  if (grants.items.length === 0)
    return (
      <EmptyState
        icon={<BadgeCheck />}
        title="No entitlements yet"
        description="For a lasting capability that a customer has, create a flag of the kind entitlement. A gradual or internal rollout is a release flag instead."
        action={<ButtonLink href="/flags">Go to the flags</ButtonLink>}
      />
    );
  if (snapshot.workspaces.size === 0)
    return (
      <EmptyState
        icon={<Building2 />}
        title="No workspaces to grant to"
        action={<ButtonLink href="/workspaces">Go to the workspaces</ButtonLink>}
      />
    );

  const found = searchWorkspaces(snapshot, search);
  const page = pageOf(asked, PAGE_SIZE, found.length);
  return (
    <>
      <SearchInput
        label="Search workspaces"
        value={search}
        onChange={(text) => {
          setSearch(text);
          setPage(null);
        }}
        className="mb-3 sm:max-w-xs"
      />
      {controls}
      {found.length === 0 ? (
        <EmptyState icon={<SearchX />} title="No workspace matches" description="Search by name or label." />
      ) : (
        <Table label="Entitlements">
          <thead>
            <tr>
              <Th className="sticky left-0 z-10 bg-canvas">Workspace</Th>
              {shown.map(({ type, key, label, switchedOff }) => (
                <Th key={`${type}/${key}`} className="min-w-36">
                  {type === "plan" ? (
                    label
                  ) : (
                    <Link
                      prefetch={false}
                      className="hover:underline"
                      href={flagPath(key, snapshot.environment)}
                    >
                      {label}
                    </Link>
                  )}{" "}
                  {type === "plan" && <Badge tone="accent">Plan</Badge>}
                  {switchedOff && <Badge tone="warning">Switch off</Badge>}
                </Th>
              ))}
            </tr>
          </thead>
          <tbody>
            {found.slice(page.start, page.end).map((workspace) => (
              <tr key={workspace.name}>
                <th scope="row" className="sticky left-0 z-10 min-w-32 bg-surface px-3 py-2">
                  <WorkspaceLink workspace={workspace} environment={snapshot.environment} />
                </th>
                {shown.map((item) => (
                  <Td key={`${item.type}/${item.key}`}>
                    <GrantSwitch grants={grants} item={item} workspace={workspace.name} />
                  </Td>
                ))}
              </tr>
            ))}
          </tbody>
        </Table>
      )}
      <Pager label="Pages of workspaces" {...page} onChange={(next) => setPage(String(next))} />
    </>
  );
}
