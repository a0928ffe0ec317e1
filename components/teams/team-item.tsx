"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { deleteTeamAction, type Team } from "@/app/actions/teams";
import { EditButtons } from "@/components/changes/edit-buttons";
import { counted } from "@/components/draft/wording";
import { People } from "@/components/people/person";
import { Badge } from "@/components/ui/badge";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { Item } from "@/components/ui/item-list";
import { teamFlagsPath } from "./owner-filter";
import { useTeamChange } from "./use-teams";

function DeleteTeamDialog({ name, onClose }: { name: string; onClose: () => void }): ReactNode {
  const deletion = useTeamChange(deleteTeamAction, { onSuccess: onClose });
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Delete the team ${name}?`}
      description="Its members keep their accounts."
      confirmLabel="Delete team"
      loading={deletion.isPending}
      error={deletion.error}
      onConfirm={() => deletion.mutate({ name })}
    />
  );
}

/** `onEdit` is absent for those who may not. */
export function TeamItem({ team, onEdit }: { team: Team; onEdit?: () => void }): ReactNode {
  const { name, group, members, fromGroup, flags } = team;
  const [deleting, setDeleting] = useState(false);
  const byHand = members.filter((email) => !fromGroup.includes(email));
  return (
    <Item
      title={
        <>
          {name}
          <Badge>{counted(members.length, "member")}</Badge>
          {flags > 0 && (
            <Link prefetch={false} className="link text-xs font-normal" href={teamFlagsPath(name)}>
              Owns {counted(flags, "flag")}
            </Link>
          )}
        </>
      }
      actions={onEdit && <EditButtons name={name} onEdit={onEdit} onDelete={() => setDeleting(true)} />}
    >
      {byHand.length > 0 && (
        <p className="text-muted wrap-anywhere">
          <People addresses={byHand.join(", ")} />
        </p>
      )}
      {group && (
        <p className="text-muted wrap-anywhere">
          From the group <code className="text-xs">{group}</code>:{" "}
          {fromGroup.length > 0 ? <People addresses={fromGroup.join(", ")} /> : "nobody yet"}
        </p>
      )}
      {members.length === 0 && <p className="text-muted">With no members, admins approve in its place.</p>}
      {deleting && <DeleteTeamDialog name={name} onClose={() => setDeleting(false)} />}
    </Item>
  );
}
