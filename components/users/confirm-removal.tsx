"use client";

import { type ReactNode, useState } from "react";
import type { Token } from "@/app/actions/tokens";
import { removeUserAction, type User } from "@/app/actions/users";
import { counted } from "@/components/draft/wording";
import { TOKEN_TEXT } from "@/components/tokens/token-types";
import { Checkbox } from "@/components/ui/checkbox";
import { ConfirmDialog } from "@/components/ui/confirm-dialog";
import { RelativeTime } from "@/components/ui/relative-time";
import { toast } from "@/components/ui/toast";
import { useUserChange, useUserTokens } from "./use-users";

function TokenList({ tokens }: { tokens: Token[] }): ReactNode {
  return (
    <ul aria-label="Their tokens" className="divide-y rounded-md border">
      {tokens.map(({ id, name, type, environment, lastUsedAt }) => (
        <li key={id} className="px-3 py-1.5 wrap-anywhere">
          <div className="font-medium">{name}</div>
          <div className="text-xs text-muted">
            {TOKEN_TEXT[type].label}
            {type !== "admin" && ` for ${environment}`} ·{" "}
            {lastUsedAt ? (
              <>
                used <RelativeTime date={lastUsedAt} />
              </>
            ) : (
              "not used yet"
            )}
          </div>
        </li>
      ))}
    </ul>
  );
}

export function ConfirmRemoval({ user, onClose }: { user: User; onClose: () => void }): ReactNode {
  const { data: tokens, error } = useUserTokens(user.id);
  const [revokeTokens, setRevokeTokens] = useState(true);
  const remove = useUserChange(removeUserAction, {
    onSuccess({ revokedTokens: { length } }) {
      toast.success(`Removed ${user.name}${length > 0 ? ` and revoked ${counted(length, "token")}` : ""}`);
      onClose();
    },
  });
  return (
    <ConfirmDialog
      open
      onOpenChange={onClose}
      title={`Remove ${user.name}?`}
      description={
        user.link
          ? "Their link stops working at once."
          : `They are signed out at once. Their changes stay in the history.${user.signsInWith.sso ? " Take away their access at your provider too, or single sign-on may give them a new account." : ""}`
      }
      confirmLabel="Remove"
      onConfirm={() => remove.mutate({ id: user.id, revokeTokens })}
      loading={remove.isPending}
      // Nothing is revoked that has not been shown.
      disabled={!tokens}
      error={remove.error ?? (tokens ? null : error)}
    >
      {tokens && tokens.length > 0 && (
        <>
          <TokenList tokens={tokens} />
          <Checkbox
            label={`Revoke their ${tokens.length === 1 ? "token" : counted(tokens.length, "token")}`}
            hint={
              revokeTokens
                ? "An app that uses one is refused at once."
                : "Whoever has a copy keeps its access, until you revoke it under Tokens."
            }
            checked={revokeTokens}
            onChange={(event) => setRevokeTokens(event.target.checked)}
          />
        </>
      )}
    </ConfirmDialog>
  );
}
