"use client";

import type { ReactNode } from "react";
import { ownTimeZone, ZonedTime } from "@/components/requests/zoned-time";
import { useCan } from "@/components/shell/current-user";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { SegmentedControl } from "@/components/ui/segmented-control";
import { Select } from "@/components/ui/select";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Batch } from "@/lib/engine/model/schema/operations";

/** When a batch is saved, and whether it skips approval, as the form holds it. */
export interface Terms {
  mode: "now" | "later" | "emergency";
  time: string;
  inUtc: boolean;
  reason: string;
}

/** Whether a write can be saved at once, scheduled, or either. */
export type Timing = "now" | "later" | "any";

export const NO_TERMS: Terms = { mode: "now", time: "", inUtc: false, reason: "" };

/** Undefined while the form is incomplete. */
export function toBatchTerms({
  mode,
  time,
  inUtc,
  reason,
}: Terms): Pick<Batch, "at" | "timeZone" | "emergency"> | undefined {
  if (mode === "now") return {};
  if (mode === "emergency") return reason.trim() ? { emergency: reason } : undefined;
  const at = new Date(inUtc ? `${time}Z` : time);
  return at.getTime() > Date.now()
    ? { at: at.toISOString(), timeZone: inUtc ? "UTC" : ownTimeZone() }
    : undefined;
}

export function submitLabel({ mode }: Terms, needsApproval: boolean, atOnce: string): string {
  if (mode === "emergency") return "Emergency save";
  if (needsApproval) return "Request approval";
  return mode === "later" ? "Schedule" : atOnce;
}

interface SaveTermsProps {
  terms: Terms;
  timing: Timing;
  needsApproval: boolean;
  onChange: (terms: Terms) => void;
}

export function SaveTerms({ terms, timing, needsApproval, onChange }: SaveTermsProps): ReactNode {
  const mayOverrule = (useCan("manage") && needsApproval) || terms.mode === "emergency";
  const set = (fields: Partial<Terms>): void => onChange({ ...terms, ...fields });
  const { at, timeZone } = toBatchTerms(terms) ?? {};
  if (timing === "now" && !mayOverrule) return null;
  return (
    <div className="flex flex-col gap-3">
      {timing !== "later" && (
        <SegmentedControl
          label="When"
          className="self-start"
          value={terms.mode}
          onChange={(mode) => set({ mode })}
          options={[
            { value: "now", label: needsApproval ? "After approval" : "Now" },
            ...(timing === "any" ? [{ value: "later" as const, label: "At a time" }] : []),
            ...(mayOverrule ? [{ value: "emergency" as const, label: "Emergency" }] : []),
          ]}
        />
      )}
      {terms.mode === "later" && (
        <div className="grid gap-3 sm:grid-cols-2">
          <Field
            label="Date and time"
            error={terms.time && !at && "Choose a time that has not passed."}
            hint={at && timeZone && <ZonedTime at={at} timeZone={timeZone} />}
          >
            <Input
              type="datetime-local"
              value={terms.time}
              onChange={({ target }) => set({ time: target.value })}
            />
          </Field>
          <Field label="Time zone">
            <Select
              value={terms.inUtc ? "UTC" : ownTimeZone()}
              onChange={({ target }) => set({ inUtc: target.value === "UTC" })}
            >
              {[...new Set([ownTimeZone(), "UTC"])].map((zone) => (
                <option key={zone}>{zone}</option>
              ))}
            </Select>
          </Field>
          <p className="text-xs text-muted sm:col-span-2">
            The plan above counts on the schedules before that time.
          </p>
        </div>
      )}
      {terms.mode === "emergency" && (
        <Field label="Reason" hint="It is saved at once without approval, and marked so in history.">
          <Input
            autoFocus
            maxLength={LIMITS.textLength}
            value={terms.reason}
            onChange={({ target }) => set({ reason: target.value })}
          />
        </Field>
      )}
    </div>
  );
}
