"use client";

import { useQuery } from "@tanstack/react-query";
import { UserPlus, X } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { IssuedLink, User } from "@/app/actions/users";
import {
  addWorkspaceAdminAction,
  fetchWorkspaceAdmins,
  removeWorkspaceAdminAction,
} from "@/app/actions/workspaces";
import { FLAG_DATA } from "@/components/data/query-keys";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { ErrorState } from "@/components/ui/error-state";
import { Field } from "@/components/ui/field";
import { FormDialog } from "@/components/ui/form-dialog";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Item, ItemList } from "@/components/ui/item-list";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import { unwrap } from "@/components/ui/unwrap";
import { LinkDialog } from "@/components/users/link-dialog";
import { AdminEnvironments } from "./admin-environments";
import { useWorkspaceChange } from "./use-workspace-change";

function AddDialog({ workspace, onClose }: { workspace: string; onClose: () => void }): ReactNode {
  const [link, setLink] = useState<IssuedLink>();
  const add = useWorkspaceChange(
    (form: FormData) => addWorkspaceAdminAction({ workspace, email: String(form.get("email")) }),
    (added) => (added.link ? setLink(added.link) : onClose()),
  );
  if (link) return <LinkDialog link={link} onClose={onClose} />;
  return (
    <FormDialog
      title={`Add an admin to ${workspace}`}
      description="For someone new, you get a link with which they choose their password."
      submitLabel="Add admin"
      mutation={add}
      onClose={onClose}
    >
      <Field label="Email">
        <Input name="email" type="email" autoComplete="off" placeholder="name@example.com" required />
      </Field>
      <AdminEnvironments />
    </FormDialog>
  );
}

function RemoveDialog({
  workspace,
  user,
  onClose,
}: {
  workspace: string;
  user: User;
  onClose: () => void;
}): ReactNode {
  const remove = useWorkspaceChange(removeWorkspaceAdminAction, onClose);
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Remove ${user.name} from ${workspace}?`}
      description="They keep their account and their other workspaces."
      confirmLabel="Remove"
      onConfirm={() => remove.mutate({ workspace, id: user.id })}
      loading={remove.isPending}
      error={remove.error}
    />
  );
}

export function WorkspaceAdmins({ workspace }: { workspace: string }): ReactNode {
  const [adding, setAdding] = useState(false);
  const [removing, setRemoving] = useState<User>();
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "workspace-admins", workspace],
    queryFn: () => fetchWorkspaceAdmins({ workspace }).then(unwrap),
  });
  return (
    <Section
      title="Admins"
      description="They see only the tagged flags."
      actions={
        <Button size="sm" onClick={() => setAdding(true)}>
          <UserPlus /> Add admin
        </Button>
      }
    >
      {!data && (error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={1} />)}
      {data?.length === 0 && (
        <Card className="px-4 py-3 text-muted">This workspace has no admins of its own.</Card>
      )}
      {data && data.length > 0 && (
        <ItemList label="Admins">
          {data.map((user) => (
            <Item
              key={user.id}
              title={
                <>
                  {user.name}{" "}
                  {user.link?.purpose === "invite" && (
                    <Badge tone="warning">{user.link.expired ? "Link expired" : "Invited"}</Badge>
                  )}
                </>
              }
              actions={
                <IconButton size="sm" label={`Remove ${user.email}`} onClick={() => setRemoving(user)}>
                  <X />
                </IconButton>
              }
            >
              {user.name !== user.email && <p className="text-xs text-muted">{user.email}</p>}
            </Item>
          ))}
        </ItemList>
      )}
      {adding && <AddDialog workspace={workspace} onClose={() => setAdding(false)} />}
      {removing && (
        <RemoveDialog workspace={workspace} user={removing} onClose={() => setRemoving(undefined)} />
      )}
    </Section>
  );
}
