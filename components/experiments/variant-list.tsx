"use client";

import { type ReactNode, useState } from "react";
import { counted } from "@/components/draft/wording";
import { formatMean } from "@/components/studies/figures";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { ItemList } from "@/components/ui/item-list";
import type { Experiment } from "@/lib/engine/model/experiment";
import type { Snapshot } from "@/lib/engine/model/types";
import { ShipDialog } from "./ship-dialog";

interface VariantListProps {
  experiment: Experiment;
  /** Given when a variant can be shipped. */
  snapshot: Snapshot | undefined;
}

export function VariantList({ experiment, snapshot }: VariantListProps): ReactNode {
  const { variants, control, winner } = experiment;
  const [shipping, setShipping] = useState<string>();
  const total = variants.reduce((sum, { units }) => sum + units, 0);
  return (
    <>
      <ItemList label="Variants">
        {variants.map(({ name, units, weight }) => (
          <li key={name} className="flex items-center gap-3 px-4 py-2.5">
            <div className="min-w-0 flex-1">
              <p className="flex flex-wrap items-center gap-x-1.5">
                <code className="font-semibold wrap-anywhere">{name}</code>
                {name === control && <Badge>Control</Badge>}
                {name === winner && <Badge tone="success">Winner</Badge>}
              </p>
              <p className="tabular-nums">{counted(units, "unit")}</p>
              <p className="text-xs text-muted tabular-nums">
                {total > 0 && `${formatMean(units / total, "share")} seen, `}
                {formatMean(weight, "share")} expected
              </p>
            </div>
            {snapshot && (
              <Button
                size="sm"
                variant={name === winner ? "primary" : "secondary"}
                aria-label={`Ship this variant: ${name}`}
                onClick={() => setShipping(name)}
              >
                Ship this variant
              </Button>
            )}
          </li>
        ))}
      </ItemList>
      {snapshot && shipping !== undefined && (
        <ShipDialog
          snapshot={snapshot}
          experiment={experiment}
          variant={shipping}
          onClose={() => setShipping(undefined)}
        />
      )}
    </>
  );
}
