"use client";

import Link from "next/link";
import type { ReactNode } from "react";
import { flagPath } from "@/components/data/flag-path";
import { counted, flagLabel, named } from "@/components/draft/wording";
import { Badge } from "@/components/ui/badge";
import { Button, ButtonLink } from "@/components/ui/button";
import { Item } from "@/components/ui/item-list";
import { LastCheck } from "@/components/usage/last-check";
import type { Snapshot } from "@/lib/engine/model/types";
import type { StaleFlag, StaleReason, StaleReport } from "@/lib/engine/statistics/find-stale";
import { DAY_MS } from "@/lib/engine/statistics/usage";

interface StaleRowProps {
  snapshot: Snapshot;
  report: StaleReport;
  stale: StaleFlag;
  /** Absent for those who may not. */
  onArchive?: () => void;
}

function describeReason(reason: StaleReason, days: number): string {
  if (reason.type === "expired") return `Expired on ${reason.since.slice(0, 10)}`;
  if (reason.type === "not-checked") return `Not checked in ${counted(days, "day")}`;
  return `Fully on for ${counted(Math.floor((Date.now() - Date.parse(reason.since)) / DAY_MS), "day")}`;
}

export function StaleRow({ snapshot, report, stale, onArchive }: StaleRowProps): ReactNode {
  const { flag, reasons, lastChecked, requiredBy } = stale;
  const label = flagLabel(snapshot, flag);
  const path = flagPath(flag, report.environments[0]);
  // An archived flag reads off, which would take a feature that is fully on away from its users.
  const isUnchecked = reasons.some(({ type }) => type === "not-checked");
  const nextStep = isUnchecked
    ? "Make sure that no code needs it, then archive it."
    : `Remove it from the code and deploy before you archive it${reasons.some(({ type }) => type === "expired") ? ", or give it a later date" : ""}.`;
  const dependents = named(requiredBy.map((key) => flagLabel(snapshot, key)));
  return (
    <Item
      title={
        <>
          <Link prefetch={false} className="hover:underline" href={path}>
            {label}
          </Link>
          {label !== flag && <code className="text-xs font-normal text-muted">{flag}</code>}
          {reasons.map((reason) => (
            <Badge key={reason.type} tone={reason.type === "fully-on" ? "success" : "warning"}>
              {describeReason(reason, report.days)}
            </Badge>
          ))}
        </>
      }
      actions={
        onArchive && isUnchecked && !dependents ? (
          <Button size="sm" aria-label={`Archive ${label}`} onClick={onArchive}>
            Archive
          </Button>
        ) : (
          <ButtonLink size="sm" prefetch={false} aria-label={`Open ${label}`} href={path}>
            Open
          </ButtonLink>
        )
      }
    >
      <p className="text-xs text-muted">
        {lastChecked && (
          <>
            Last checked <LastCheck hour={lastChecked} />.{" "}
          </>
        )}
        {dependents ? `It cannot be archived while it is required by ${dependents}.` : nextStep}
      </p>
    </Item>
  );
}
