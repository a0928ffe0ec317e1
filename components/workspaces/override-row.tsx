"use client";

import { Check, Minus, RotateCcw, X } from "lucide-react";
import type { ReactNode } from "react";
import type { WorkspaceFlag } from "@/app/actions/workspaces";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { cn } from "@/components/ui/cn";
import { SegmentedControl } from "@/components/ui/segmented-control";

const CHOICES = [
  { value: "unset", label: "Not set", enabled: null },
  { value: "on", label: "On", enabled: true },
  { value: "off", label: "Off", enabled: false },
] as const;

export const COLUMNS =
  "gap-x-4 px-4 md:grid-cols-[minmax(0,1fr)_4.5rem_15.5rem_minmax(0,11rem)] xl:grid-cols-[minmax(0,1fr)_4.5rem_15.5rem_18rem]";

interface OverrideRowProps {
  saved: WorkspaceFlag;
  /** As it would be after saving. */
  shown: WorkspaceFlag;
  override: boolean | null;
  onChange: (enabled: boolean | null) => void;
}

function Result({ enabled, partial }: WorkspaceFlag): ReactNode {
  if (partial)
    return (
      <Badge tone="accent">
        <Minus /> Some users
      </Badge>
    );
  return enabled ? (
    <Badge tone="success">
      <Check /> On
    </Badge>
  ) : (
    <Badge>
      <X /> Off
    </Badge>
  );
}

function Override({ saved, override, onChange }: OverrideRowProps): ReactNode {
  const choice = CHOICES.find(({ enabled }) => enabled === override) ?? CHOICES[0];
  if (saved.kind === "entitlement")
    return <span className="text-muted">{override ? "Granted" : "Not granted"}</span>;
  if (!saved.editable) return <span className="text-muted">{choice.label}</span>;
  return (
    <>
      <SegmentedControl
        label={`Override of ${saved.label}`}
        value={choice.value}
        options={CHOICES}
        onChange={(chosen) => onChange(CHOICES.find(({ value }) => value === chosen)?.enabled ?? null)}
      />
      {override !== null && (
        <Button variant="ghost" size="sm" aria-label={`Reset ${saved.label}`} onClick={() => onChange(null)}>
          <RotateCcw /> Reset
        </Button>
      )}
    </>
  );
}

export function OverrideRow(props: OverrideRowProps): ReactNode {
  const { saved, shown, override } = props;
  const unsaved = override !== saved.override;
  const platform = saved.platform ? "On" : "Off";
  return (
    <li
      data-flag={saved.name}
      className={cn("grid items-center gap-y-1.5 py-2.5", COLUMNS, unsaved && "bg-canvas")}
    >
      <div className="wrap-anywhere">
        <p className="flex flex-wrap items-center gap-x-2">
          <span className="font-medium">{saved.label}</span>
          {saved.label !== saved.name && <code className="text-xs text-muted">{saved.name}</code>}
          {saved.platformOnly && <Badge>Platform only</Badge>}
          {unsaved && <Badge tone="warning">{override === null ? "Will reset" : "Unsaved"}</Badge>}
        </p>
        {saved.description && <p className="line-clamp-2 text-xs text-muted">{saved.description}</p>}
      </div>
      <p className="text-muted">
        <span className="md:sr-only">Platform: </span>
        {saved.rollout ? "Rollout" : platform}
      </p>
      <div className="flex items-center gap-1">
        <Override {...props} />
      </div>
      <p className="flex items-start gap-2 text-xs/5 text-muted wrap-anywhere">
        <span className="sr-only">Result: </span>
        <Result {...shown} /> {shown.reason}
      </p>
    </li>
  );
}
