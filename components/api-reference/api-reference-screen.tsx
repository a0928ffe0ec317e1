"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { Card } from "@/components/ui/card";
import { EmptyState } from "@/components/ui/empty-state";
import { ErrorState } from "@/components/ui/error-state";
import { ownPath } from "@/components/ui/own-url";
import { PageHeader } from "@/components/ui/page-header";
import { SearchInput } from "@/components/ui/search-input";
import { Section } from "@/components/ui/section";
import { SkeletonRows } from "@/components/ui/skeleton";
import { useUrlParam } from "@/components/ui/use-url-param";
import { fetchEndpoints } from "./document";
import { EndpointRow } from "./endpoint-row";

export function ApiReferenceScreen(): ReactNode {
  const { data, error, refetch } = useQuery({ queryKey: ["openapi"], queryFn: fetchEndpoints });
  const [search, setSearch] = useUrlParam("q");
  const shown = data?.filter(({ method, path, summary, tags }) =>
    `${method} ${path} ${summary} ${tags}`.toLowerCase().includes(search.trim().toLowerCase()),
  );
  const tags = [...new Set(shown?.flatMap((endpoint) => endpoint.tags))];
  return (
    <>
      <PageHeader
        title="Connect"
        description={
          <>
            Send a token in <code>Authorization</code> or <code>X-API-Key</code>. The examples read it from{" "}
            <code>$TOKEN</code>, and words in capitals stand for your own names. The same routes as{" "}
            <a href={ownPath("/api/openapi.json")} className="text-accent-ink underline">
              OpenAPI 3.1
            </a>
            .
          </>
        }
        scope={<SearchInput label="Search routes" value={search} onChange={setSearch} />}
      />
      {!shown && (error ? <ErrorState error={error} onRetry={() => refetch()} /> : <SkeletonRows />)}
      {shown?.length === 0 && <EmptyState title="No route matches" />}
      {tags.map((tag) => (
        <Section key={tag} title={tag} className="mb-6">
          <Card className="divide-y overflow-hidden">
            {shown
              ?.filter((endpoint) => endpoint.tags.includes(tag))
              .map((endpoint) => (
                <EndpointRow key={endpoint.operationId} endpoint={endpoint} />
              ))}
          </Card>
        </Section>
      ))}
    </>
  );
}
