"use client";

import { type ReactNode, useState } from "react";
import { changeRoleAction, type User } from "@/app/actions/users";
import { named } from "@/components/draft/wording";
import { useCurrentUser } from "@/components/shell/current-user";
import { Callout } from "@/components/ui/callout";
import { FormDialog } from "@/components/ui/form-dialog";
import { toast } from "@/components/ui/toast";
import { applicable, type Rights, RightsFields } from "./rights-fields";
import { withArticle } from "./roles";
import { useUserChange, useUserTokens } from "./use-users";

/** An admin token does not follow the role of whoever made it. */
function KeptTokens({ user }: { user: User }): ReactNode {
  const kept = useUserTokens(user.id).data?.filter(({ type, expired }) => type === "admin" && !expired) ?? [];
  if (kept.length === 0) return null;
  return (
    <Callout tone="warning">
      The admin tokens of {user.name} keep their rights until they are revoked:{" "}
      {named(kept.map(({ name }) => name))}.
    </Callout>
  );
}

export function RoleDialog({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const [rights, setRights] = useState<Rights>(user);
  const isSelf = useCurrentUser().id === user.id;
  const change = useUserChange(
    (_form: FormData) => changeRoleAction({ id: user.id, ...applicable(rights) }),
    {
      onSuccess() {
        toast.success(`Saved the role of ${user.name}`);
        onClose();
      },
    },
  );
  const differs = rights.role !== user.role;
  return (
    <FormDialog
      title={`Role of ${user.name}`}
      description="What you save applies to their next request, and goes into the access log."
      submitLabel={differs ? `Make ${withArticle(rights.role)}` : "Save"}
      mutation={change}
      onClose={onClose}
    >
      <RightsFields value={rights} onChange={setRights} />
      {differs && isSelf && (
        <Callout tone="warning">
          You give up your admin role, and only another admin can give it back.
        </Callout>
      )}
      {differs && user.role === "admin" && <KeptTokens user={user} />}
      {differs && user.roleFromGroups && rights.role !== "workspace-admin" && (
        <Callout tone="warning">Their groups will set the role again at their next sign-in.</Callout>
      )}
    </FormDialog>
  );
}
