"use client";

import { Handshake, Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { Team } from "@/app/actions/teams";
import { useCan } from "@/components/shell/current-user";
import { Button } from "@/components/ui/button";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { ItemList } from "@/components/ui/item-list";
import { PageHeader } from "@/components/ui/page-header";
import { SkeletonRows } from "@/components/ui/skeleton";
import { TeamDialog } from "./team-dialog";
import { TeamItem } from "./team-item";
import { useTeams } from "./use-teams";

export function TeamsScreen(): ReactNode {
  const canManage = useCan("manage");
  const { data: teams, error, refetch } = useTeams();
  const [editing, setEditing] = useState<{ team?: Team }>();
  return (
    <>
      <PageHeader
        title="Teams"
        description={`A team owns flags, and can be asked to approve what reaches them.${canManage ? "" : " Only admins can change teams."}`}
        actions={
          canManage && (
            <Button variant="primary" onClick={() => setEditing({})}>
              <Plus />
              New team
            </Button>
          )
        }
      />
      {!teams ? (
        error ? (
          <ErrorState error={error} onRetry={refetch} />
        ) : (
          <SkeletonRows />
        )
      ) : teams.length === 0 ? (
        <EmptyState
          icon={<Handshake />}
          title="No teams"
          description="Once there is one, a flag can have an owner."
        />
      ) : (
        <ItemList label="Teams">
          {teams.map((team) => (
            <TeamItem
              key={team.name}
              team={team}
              onEdit={canManage ? () => setEditing({ team }) : undefined}
            />
          ))}
        </ItemList>
      )}
      {editing && <TeamDialog team={editing.team} onClose={() => setEditing(undefined)} />}
    </>
  );
}
