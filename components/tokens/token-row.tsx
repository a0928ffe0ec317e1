import { Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import type { Token } from "@/app/actions/tokens";
import { Person } from "@/components/people/person";
import { Badge } from "@/components/ui/badge";
import { EnvironmentName, EnvironmentNames } from "@/components/ui/environment-name";
import { IconButton } from "@/components/ui/icon-button";
import { RelativeTime } from "@/components/ui/relative-time";
import { Td } from "@/components/ui/table";
import { useUsers } from "@/components/users/use-users";
import { describeNarrowing } from "./describe-narrowing";
import { TOKEN_TEXT } from "./token-types";

export function TokenRow({ token, onRevoke }: { token: Token; onRevoke: () => void }): ReactNode {
  const users = useUsers().data;
  const owner = token.owner ?? token.createdBy;
  // With no person behind it, this is the name of a token.
  const ownerRemoved = owner.includes("@") && users?.every(({ email }) => email !== owner);
  const limits = describeNarrowing(token);
  return (
    <tr>
      <Td className="w-full max-w-0 pr-0">
        <div className="flex flex-wrap items-center gap-x-2">
          <span className="truncate font-medium">{token.name}</span>
          <Badge tone={token.type === "admin" ? "warning" : "neutral"}>{TOKEN_TEXT[token.type].label}</Badge>
          {token.expired && <Badge tone="danger">Expired</Badge>}
          {ownerRemoved && <Badge tone="danger">Owner removed</Badge>}
        </div>
        <div className="truncate text-xs text-muted">
          <code>…{token.hint}</code> · by <Person address={owner} />
          {owner !== token.createdBy && !token.createdBy.includes("@") && `, through ${token.createdBy}`}
        </div>
        {limits && <div className="text-xs text-muted wrap-anywhere">Narrowed: {limits}</div>}
      </Td>
      <Td className="sm:min-w-36">
        <div className="max-w-28 truncate sm:max-w-48">
          {token.type === "admin" ? (
            <EnvironmentNames names={token.environments ?? []} none="All" />
          ) : (
            token.environment && <EnvironmentName name={token.environment} />
          )}
        </div>
        {token.type === "admin" && token.environment && (
          <div className="max-w-28 truncate text-xs text-muted sm:max-w-48">
            <EnvironmentName name={token.environment} /> by default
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
