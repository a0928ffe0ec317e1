import Link from "next/link";
import type { ReactNode } from "react";
import { teamFlagsPath } from "@/components/teams/owner-filter";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { RelativeTime } from "@/components/ui/relative-time";
import { TYPE_NAMES } from "@/components/values/value-text";
import { hasExpired, labelOf } from "@/lib/engine/model/definition";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { Json } from "@/lib/engine/model/values";

function names(list: readonly string[]): ReactNode {
  return list.length > 0 && <span className="font-mono text-xs">{list.join(", ")}</span>;
}

function json(value: Json | undefined): ReactNode {
  return value !== undefined && <code className="line-clamp-6 text-xs">{JSON.stringify(value)}</code>;
}

export function FlagDetails({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const packs = [...snapshot.packs.values()].filter((pack) => pack.flags.includes(flag.key));
  const rows: Record<string, ReactNode> = {
    Owner: flag.owner && (
      <Link prefetch={false} href={teamFlagsPath(flag.owner)} className="link">
        {flag.owner}
      </Link>
    ),
    Expires: flag.expiresAt && (
      <>
        <time dateTime={flag.expiresAt}>{flag.expiresAt.slice(0, 10)}</time>{" "}
        {hasExpired(flag, Date.now()) && <Badge tone="warning">Expired</Badge>}
      </>
    ),
    Kind: <span className="capitalize">{flag.kind}</span>,
    Type: flag.type && TYPE_NAMES[flag.type],
    Fallback: json(flag.fallback),
    Schema: json(flag.schema),
    Category: flag.category,
    Default: flag.default ? "On" : "Off",
    "Limited to": flag.environment,
    "Hosted only": flag.hostedOnly && "Yes",
    "Server only": flag.serverOnly && "Yes",
    Packs: packs.length > 0 && (
      <Link href="/settings/packs" className="link">
        {packs.map(labelOf).join(", ")}
      </Link>
    ),
    Variables: names(flag.requiredEnvVars),
    "Docker profiles": names(flag.dockerProfiles),
    Tags: names(flag.tags),
    Created: <RelativeTime date={flag.createdAt} />,
    Version: `${stateOf(snapshot, flag.key).version} in ${snapshot.environment}`,
  };
  return (
    <Card>
      <dl className="flex flex-col gap-2 px-4 py-3">
        {Object.entries(rows).map(
          ([name, value]) =>
            value && (
              <div key={name} className="grid grid-cols-[7rem_1fr] gap-2">
                <dt className="text-muted">{name}</dt>
                <dd className="wrap-anywhere">{value}</dd>
              </div>
            ),
        )}
      </dl>
    </Card>
  );
}
