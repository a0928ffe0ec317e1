"use client";

import type { ReactNode } from "react";
import { useSaveBatch } from "@/components/data/use-save-batch";
import { named } from "@/components/draft/wording";
import { useCan } from "@/components/shell/current-user";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { Card } from "@/components/ui/card";
import { Item, ItemList } from "@/components/ui/item-list";
import { toast } from "@/components/ui/toast";
import { labelOf } from "@/lib/engine/model/definition";
import { listedFlags, valuesOf } from "@/lib/engine/model/snapshot";
import type { Snapshot } from "@/lib/engine/model/types";

function Variable({
  snapshot,
  name,
  labels,
}: {
  snapshot: Snapshot;
  name: string;
  labels: readonly string[];
}): ReactNode {
  const save = useSaveBatch();
  const canManage = useCan("manage");
  const confirmed = valuesOf(snapshot).confirmedEnvVars.has(name);
  const onServer = snapshot.serverEnvVars.has(name);
  const verb = confirmed ? "Withdraw" : "Confirm";

  function toggle(): void {
    save.mutate(
      {
        environment: snapshot.environment,
        operations: [{ op: "confirm", envVar: name, confirmed: !confirmed }],
      },
      { onError: toast.error },
    );
  }

  return (
    <Item
      title={
        <>
          <code className="text-xs">{name}</code>
          {onServer && <Badge tone="success">Set on the server</Badge>}
          {confirmed && <Badge tone="success">Confirmed</Badge>}
          {!onServer && !confirmed && <Badge tone="warning">Missing</Badge>}
        </>
      }
      actions={
        canManage &&
        (confirmed || !onServer) && (
          <Button size="sm" aria-label={`${verb} ${name}`} loading={save.isPending} onClick={toggle}>
            {verb}
          </Button>
        )
      }
    >
      <p className="text-xs text-muted">
        {labels.length > 0 ? `Needed by ${named(labels)}` : "No flag needs it"}
      </p>
    </Item>
  );
}

export function VariableList({ snapshot }: { snapshot: Snapshot }): ReactNode {
  const users = new Map<string, string[]>([...valuesOf(snapshot).confirmedEnvVars].map((name) => [name, []]));
  for (const flag of listedFlags(snapshot))
    for (const name of flag.requiredEnvVars) users.set(name, [...(users.get(name) ?? []), labelOf(flag)]);
  if (users.size === 0) return <Card className="px-4 py-3 text-muted">No flag requires a variable.</Card>;
  return (
    <ItemList label={`Variables in ${snapshot.environment}`}>
      {[...users.keys()].sort().map((name) => (
        <Variable key={name} snapshot={snapshot} name={name} labels={users.get(name) ?? []} />
      ))}
    </ItemList>
  );
}
