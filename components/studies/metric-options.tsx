import type { ReactNode } from "react";
import { Checkbox } from "@/components/ui/checkbox";
import { Field } from "@/components/ui/field";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import type { MetricErrors, MetricForm } from "./metric-forms";

interface MetricOptionsProps {
  form: MetricForm;
  errors: MetricErrors;
  /** The id of the list of known names. */
  names: string;
  /** An experiment has no tolerance, and always counts browsers' events. */
  isRollout: boolean;
  onChange: (fields: Partial<MetricForm>) => void;
}

export function MetricOptions({ form, errors, names, isRollout, onChange }: MetricOptionsProps): ReactNode {
  const { kind, cap, per, tolerance, trustBrowsers } = form;
  const summary = [
    { share: "Share of units", mean: "Mean", ratio: "Ratio" }[kind],
    isRollout && (Number(tolerance) > 0 ? `tolerance ${tolerance}` : "no tolerance"),
    trustBrowsers || !isRollout ? "servers and browsers" : "servers only",
  ];
  return (
    <details open={Boolean(errors.cap ?? errors.per ?? errors.tolerance) || undefined}>
      <summary className="w-fit text-xs text-muted">Options: {summary.filter(Boolean).join(" · ")}</summary>
      <div className="mt-3 grid gap-3 sm:grid-cols-2">
        <Field label="Measured as">
          <Select
            value={kind}
            onChange={({ target }) => onChange({ kind: target.value as MetricForm["kind"], tolerance: "" })}
          >
            <option value="share">Share of units with an outcome</option>
            <option value="mean">Mean of each unit's total</option>
            <option value="ratio">Ratio to another metric</option>
          </Select>
        </Field>
        {kind === "ratio" && (
          <Field label="Divided by" error={errors.per}>
            <Input
              list={names}
              className="font-mono"
              autoCapitalize="none"
              value={per}
              onChange={({ target }) => onChange({ per: target.value })}
            />
          </Field>
        )}
        {kind !== "share" && (
          <Field
            label="Cap"
            optional={kind === "ratio"}
            hint="The most that one unit's total counts for."
            error={errors.cap}
          >
            <Input
              inputMode="decimal"
              value={cap}
              onChange={({ target }) => onChange({ cap: target.value })}
            />
          </Field>
        )}
        {isRollout && (
          <Field
            label="Tolerance"
            hint={`How much worse it may get${kind === "share" ? ", in percentage points" : ""}.`}
            error={errors.tolerance}
          >
            <Input
              inputMode="decimal"
              placeholder="0"
              value={tolerance}
              onChange={({ target }) => onChange({ tolerance: target.value })}
            />
          </Field>
        )}
        {isRollout && (
          <Checkbox
            label="Count events from browsers too"
            hint="Anyone can send those, and so sway the result."
            className="sm:col-span-2"
            checked={trustBrowsers}
            onChange={({ target }) => onChange({ trustBrowsers: target.checked })}
          />
        )}
      </div>
    </details>
  );
}
