"use client";

import type { ReactNode } from "react";
import { revokeTokenAction, type Token } from "@/app/actions/tokens";
import { named } from "@/components/draft/wording";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { toast } from "@/components/ui/toast";
import { useTokenChange, useTokens } from "./use-tokens";

export function ConfirmRevocation({ token, onClose }: { token: Token; onClose: () => void }): ReactNode {
  const made = useTokens().data?.filter(({ parentId }) => parentId === token.id) ?? [];
  const revoke = useTokenChange(revokeTokenAction, {
    onSuccess() {
      toast.success(`Revoked ${token.name}`);
      onClose();
    },
  });
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Revoke ${token.name}?`}
      description={
        token.expired
          ? "It has expired already, and leaves the list."
          : "Whatever uses it is refused at once, and its open streams close. This cannot be undone."
      }
      confirmLabel="Revoke"
      onConfirm={() => revoke.mutate({ id: token.id })}
      loading={revoke.isPending}
      error={revoke.error}
    >
      {made.length > 0 && <p>The tokens that it made end with it: {named(made.map(({ name }) => name))}.</p>}
    </ConfirmDialog>
  );
}
