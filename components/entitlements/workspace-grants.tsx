"use client";

import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Card } from "@/components/ui/card";
import { Item, ItemList } from "@/components/ui/item-list";
import type { Snapshot } from "@/lib/engine/model/types";
import { GrantSwitch } from "./grant-switch";
import { useGrantPage } from "./use-grant-page";
import { useGrants } from "./use-grants";

export function WorkspaceGrants({
  snapshot,
  workspace,
}: {
  snapshot: Snapshot;
  workspace: string;
}): ReactNode {
  const grants = useGrants(snapshot);
  const { shown, controls } = useGrantPage(grants.items);
  if (grants.items.length === 0)
    return <Card className="px-4 py-3 text-muted">No flag is of the kind entitlement yet.</Card>;
  return (
    <>
      {controls}
      <ItemList label="Entitlements">
        {shown.map((item) => (
          <Item
            key={`${item.type}/${item.key}`}
            title={
              <>
                {item.label} {item.type === "plan" && <Badge tone="accent">Plan</Badge>}
              </>
            }
            actions={
              <div className="*:flex-row-reverse">
                <GrantSwitch grants={grants} item={item} workspace={workspace} />
              </div>
            }
          />
        ))}
      </ItemList>
    </>
  );
}
