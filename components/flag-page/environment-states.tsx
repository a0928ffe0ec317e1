"use client";

import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { fetchFlagStandings } from "@/app/actions/flag-page";
import { FLAG_DATA } from "@/components/data/query-keys";
import { useEnvironment } from "@/components/data/use-environment";
import { useDraft } from "@/components/draft/use-draft";
import { PendingLinks } from "@/components/flags/pending-links";
import { usePending } from "@/components/flags/use-pending";
import { Person } from "@/components/people/person";
import { useCanWriteIn } from "@/components/shell/current-user";
import { ViewerHere } from "@/components/shell/viewer-here";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { cn } from "@/components/ui/cn";
import { ErrorState } from "@/components/ui/error-state";
import { RelativeTime } from "@/components/ui/relative-time";
import { SkeletonRows } from "@/components/ui/skeleton";
import { Switch } from "@/components/ui/switch";
import { unwrap } from "@/components/ui/unwrap";
import { ValueButton, ValueChip } from "@/components/values/value-button";
import { labelOf } from "@/lib/engine/model/definition";
import { isRemote } from "@/lib/engine/model/remote";
import { stateOf } from "@/lib/engine/model/snapshot";
import type { Flag, Snapshot } from "@/lib/engine/model/types";
import type { Json } from "@/lib/engine/model/values";
import { describeValue } from "@/lib/engine/words/describe-value";
import { describeStanding } from "./describe-standing";
import { draftStatus } from "./draft-status";

function PendingIn({ environment, flag }: { environment: string; flag: string }): ReactNode {
  return <PendingLinks pending={usePending(environment)(flag)} max={20} />;
}

function valueIn(flag: Flag, off: boolean, state: { value?: Json }): string {
  return off || state.value === undefined
    ? `${describeValue(flag.fallback)} (fallback)`
    : describeValue(state.value);
}

export function EnvironmentStates({ snapshot, flag }: { snapshot: Snapshot; flag: Flag }): ReactNode {
  const draft = useDraft(snapshot);
  const canWrite = useCanWriteIn(snapshot.environment);
  const [, choose] = useEnvironment();
  const { data, error, refetch } = useQuery({
    queryKey: [FLAG_DATA, "standings", flag.key],
    queryFn: async () => unwrap(await fetchFlagStandings(flag.key)),
  });
  if (!data)
    return error ? (
      <ErrorState error={error} onRetry={refetch} />
    ) : (
      <SkeletonRows rows={snapshot.environments.size} />
    );
  const drafted = draftStatus(draft, flag);
  return (
    <Card className="overflow-hidden">
      <ul className="divide-y">
        {data.map((standing) => {
          const { environment, overrides } = standing;
          const current = environment === snapshot.environment;
          const status = current ? drafted : describeStanding(snapshot, standing);
          const value = current
            ? valueIn(flag, !drafted.enabled || drafted.heldOff, stateOf(draft.plan.next, flag.key))
            : valueIn(flag, !standing.enabled || standing.heldOff, standing);
          return (
            <li
              key={environment}
              className={cn(
                "flex items-center gap-3 px-4 py-2.5",
                current && "bg-canvas shadow-[inset_2px_0_var(--color-accent)]",
              )}
            >
              <div className="min-w-0 flex-1 wrap-anywhere">
                <p className="flex flex-wrap items-center gap-x-2">
                  <span className="font-medium">{environment}</span>
                  <Badge tone={status.tone}>{status.word}</Badge>{" "}
                  {flag.type &&
                    (current ? (
                      <ValueButton snapshot={snapshot} flag={flag} text={value} />
                    ) : (
                      <ValueChip text={value} />
                    ))}
                  <span className="text-xs text-muted empty:hidden">{status.why}</span>
                  {current && isRemote(snapshot, flag.key) && <Badge>Follows Unleash</Badge>}
                  {current && drafted.mark && <Badge tone="accent">{drafted.mark}</Badge>}
                </p>
                <ViewerHere environment={environment} />
                <PendingIn environment={environment} flag={flag.key} />
                <p className="text-xs text-muted">
                  Version {standing.version} · <RelativeTime date={standing.updatedAt} /> by{" "}
                  <Person address={standing.updatedBy} />
                  {overrides > 0 &&
                    ` · Overridden for ${overrides} ${overrides === 1 ? "workspace" : "workspaces"}`}
                </p>
              </div>
              {current ? (
                <Switch
                  label={labelOf(flag)}
                  checked={drafted.enabled}
                  heldOff={drafted.heldOff}
                  disabled={!canWrite || flag.archived || isRemote(snapshot, flag.key)}
                  onCheckedChange={(enabled) => draft.setFlag(flag.key, enabled)}
                />
              ) : (
                <Button size="sm" aria-label={`Open ${environment}`} onClick={() => choose(environment)}>
                  Open
                </Button>
              )}
            </li>
          );
        })}
      </ul>
    </Card>
  );
}
