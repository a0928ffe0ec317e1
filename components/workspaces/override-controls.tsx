"use client";

import { Ban, Check, type LucideIcon, Minus, RotateCcw, X } from "lucide-react";
import type { ReactNode } from "react";
import { Badge } from "@/components/ui/badge";
import { Button } from "@/components/ui/button";
import { SegmentedControl } from "@/components/ui/segmented-control";
import type { Tone } from "@/components/ui/tones";
import { ValueChip } from "@/components/values/value-button";
import { describeValue } from "@/lib/engine/words/describe-value";
import type { WorkspaceStanding } from "@/lib/engine/words/workspace-standing";

const CHOICES = [
  { value: "unset", label: "Not set", enabled: null },
  { value: "on", label: "On", enabled: true },
  { value: "off", label: "Off", enabled: false },
] as const;

interface OverrideChoiceProps {
  subject: string;
  override: boolean | null;
  /** Absent for those who may not set it. */
  onChange?: (enabled: boolean | null) => void;
}

export function OverrideChoice({ subject, override, onChange }: OverrideChoiceProps): ReactNode {
  const choice = CHOICES.find(({ enabled }) => enabled === override) ?? CHOICES[0];
  if (!onChange) return <span className="text-muted">{choice.label}</span>;
  return (
    <>
      <SegmentedControl
        label={`Override of ${subject}`}
        value={choice.value}
        options={CHOICES}
        onChange={(chosen) => onChange(CHOICES.find(({ value }) => value === chosen)?.enabled ?? null)}
      />
      <Button
        variant="ghost"
        size="sm"
        className={override === null ? "invisible" : undefined}
        aria-label={`Reset ${subject}`}
        onClick={() => onChange(null)}
      >
        <RotateCcw /> Reset
      </Button>
    </>
  );
}

function markOf({ enabled, partial, override }: WorkspaceStanding): [string, Tone, LucideIcon] {
  if (partial) return ["Some users", "accent", Minus];
  if (enabled) return ["On", "success", Check];
  return ["Off", override ? "warning" : "neutral", X];
}

/** `refusal` says why the draft that asks for this cannot be saved. */
export function OverrideResult({
  standing,
  refusal,
}: {
  standing: WorkspaceStanding;
  refusal?: string;
}): ReactNode {
  const [word, tone, Icon] = refusal ? (["Blocked", "danger", Ban] as const) : markOf(standing);
  return (
    <span className="flex items-start gap-2 text-xs/5 text-muted wrap-anywhere">
      <span className="sr-only">Result: </span>
      <Badge tone={tone}>
        <Icon /> {word}
      </Badge>{" "}
      <span className="flex min-w-0 flex-wrap items-center gap-x-2">
        {refusal ?? standing.reason}{" "}
        {standing.type &&
          !refusal &&
          (standing.value === undefined ? (
            <span>Its value differs by user</span>
          ) : (
            <ValueChip text={describeValue(standing.value)} />
          ))}
      </span>
    </span>
  );
}
