"use client";

import { Plus } from "lucide-react";
import { type ReactNode, useState } from "react";
import type { IssuedToken, Token } from "@/app/actions/tokens";
import { Button } from "@/components/ui/button";
import { PageHeader } from "@/components/ui/page-header";
import { ConfirmRevocation } from "./confirm-revocation";
import { NewTokenDialog } from "./new-token-dialog";
import { SecretDialog } from "./secret-dialog";
import { TOKEN_TEXT } from "./token-types";
import { TokensTable } from "./tokens-table";

type OpenDialog =
  { about: "new" } | { about: "secret"; token: IssuedToken } | { about: "revocation"; token: Token };

export function TokensScreen(): ReactNode {
  const [dialog, setDialog] = useState<OpenDialog | null>(null);
  const close = (): void => setDialog(null);
  return (
    <>
      <PageHeader
        title="Tokens"
        description="What apps and scripts use in place of a password."
        actions={
          <Button variant="primary" onClick={() => setDialog({ about: "new" })}>
            <Plus /> New token
          </Button>
        }
      />
      <TokensTable onRevoke={(token) => setDialog({ about: "revocation", token })} />
      <dl className="mt-5 grid gap-3 px-3 text-xs sm:grid-cols-3">
        {Object.values(TOKEN_TEXT).map(({ label, summary }) => (
          <div key={label}>
            <dt className="font-medium">{label}</dt>
            <dd className="text-muted">{summary}</dd>
          </div>
        ))}
      </dl>

      {dialog?.about === "new" && (
        <NewTokenDialog onIssued={(token) => setDialog({ about: "secret", token })} onClose={close} />
      )}
      {dialog?.about === "secret" && <SecretDialog token={dialog.token} onClose={close} />}
      {dialog?.about === "revocation" && <ConfirmRevocation token={dialog.token} onClose={close} />}
    </>
  );
}
