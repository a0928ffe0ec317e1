import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Token } from "@/app/actions/tokens";
import { Badge } from "@/components/ui/badge";
import { IconButton } from "@/components/ui/icon-button";
import { RelativeTime } from "@/components/ui/relative-time";
import { Td } from "@/components/ui/table";
import { TOKEN_TEXT } from "./token-types";

export function TokenRow({ token, onRevoke }: { token: Token; onRevoke: () => void }): ReactNode {
  return (
    <tr>
      <Td className="w-full max-w-0 pr-0">
        <div className="flex flex-wrap items-center gap-x-2">
          <span className="truncate font-medium">{token.name}</span>
          <Badge tone={token.type === "admin" ? "warning" : "neutral"}>{TOKEN_TEXT[token.type].label}</Badge>
          {token.expired && <Badge tone="danger">Expired</Badge>}
        </div>
        <div className="truncate text-xs text-muted">
          <code>…{token.hint}</code> · by {token.createdBy}
        </div>
      </Td>
      <Td className="sm:min-w-36">
        <div className="max-w-28 truncate sm:max-w-48">
          {token.type === "admin" ? "All" : token.environment}
        </div>
        {token.type === "admin" && token.environment && (
          <div className="max-w-28 truncate text-xs text-muted sm:max-w-48">
            {token.environment} by default
          </div>
        )}
      </Td>
      <Td className="min-w-32 text-muted max-sm:hidden">
        {token.lastUsedAt ? <RelativeTime date={token.lastUsedAt} /> : "Not yet"}
      </Td>
      <Td className="min-w-32 text-muted max-sm:hidden">
        {token.expiresAt ? <RelativeTime date={token.expiresAt} /> : "Never"}
      </Td>
      <Td className="px-2">
        <IconButton label={`Revoke ${token.name}`} onClick={onRevoke}>
          <Trash2 />
        </IconButton>
      </Td>
    </tr>
  );
}
