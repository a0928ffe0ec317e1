"use client";

import type { ReactNode } from "react";
import { type IssuedLink, resetPasswordAction, type User } from "@/app/actions/users";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { useUserChange } from "./use-users";

export function ConfirmReset({
  user,
  onClose,
  onLink,
}: {
  user: User;
  onClose: () => void;
  onLink: (link: IssuedLink) => void;
}): ReactNode {
  const reset = useUserChange(resetPasswordAction, { onSuccess: onLink });
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={user.link ? `Create a new link for ${user.name}?` : `Reset the password of ${user.name}?`}
      description={
        user.link
          ? "Their earlier link stops working."
          : "Their password stops working and they are signed out at once. You get a link with which they choose a new one."
      }
      confirmLabel={user.link ? "Create link" : "Reset password"}
      tone={user.link ? "primary" : "danger"}
      onConfirm={() => reset.mutate({ id: user.id })}
      loading={reset.isPending}
      error={reset.error}
    />
  );
}
