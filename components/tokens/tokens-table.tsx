"use client";

import { KeyRound, SearchX } from "lucide-react";
import type { ReactNode } from "react";
import type { Token } from "@/app/actions/tokens";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { SearchInput } from "@/components/ui/search-input";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Table, Th } from "@/components/ui/table";
import { useUrlParam } from "@/components/ui/use-url-param";
import { TokenRow } from "./token-row";
import { useTokens } from "./use-tokens";

export function TokensTable({ onRevoke }: { onRevoke: (token: Token) => void }): ReactNode {
  const [search, setSearch] = useUrlParam("q");
  const { data, error, refetch } = useTokens();
  if (!data) return error ? <ErrorState error={error} onRetry={refetch} /> : <SkeletonRows rows={3} />;
  if (data.length === 0)
    return (
      <EmptyState
        icon={<KeyRound />}
        title="No tokens yet"
        description="An app needs one to read its flags."
      />
    );

  const needle = search.trim().toLowerCase();
  const shown = data.filter(({ name, type, environment, hint, owner, environments, teams }) =>
    [name, type, environment, hint, owner, environments, teams].join(" ").toLowerCase().includes(needle),
  );
  return (
    <>
      <SearchInput label="Search tokens" value={search} onChange={setSearch} className="mb-3 sm:max-w-xs" />
      {shown.length === 0 ? (
        <EmptyState
          icon={<SearchX />}
          title="No token matches"
          description="Search by name, type, environment, owner, team or last four characters."
        />
      ) : (
        <Table label="Tokens">
          <thead>
            <tr>
              <Th>Token</Th>
              <Th>Environment</Th>
              <Th className="max-sm:hidden">Last used</Th>
              <Th className="max-sm:hidden">Expires</Th>
              <Th>
                <span className="sr-only">Actions</span>
              </Th>
            </tr>
          </thead>
          <tbody>
            {shown.map((token) => (
              <TokenRow key={token.id} token={token} onRevoke={() => onRevoke(token)} />
            ))}
          </tbody>
        </Table>
      )}
    </>
  );
}
