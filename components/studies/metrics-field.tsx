"use client";

import { Plus, TriangleAlert, X } from "lucide-react";
import { type ReactNode, useId } from "react";
import { replaced } from "@/components/rules/lists";
import { Button } from "@/components/ui/button";
import { Field } from "@/components/ui/field";
import { IconButton } from "@/components/ui/icon-button";
import { Input } from "@/components/ui/input";
import { Select } from "@/components/ui/select";
import { LIMITS } from "@/lib/engine/model/limits";
import type { Metric, Study } from "@/lib/engine/model/studies";
import { type MetricForm, metricErrors, toMetricForm } from "./metric-forms";
import { MetricOptions } from "./metric-options";

interface MetricsFieldProps {
  study: Study["kind"];
  /** The names lately received in the environment; undefined until they are known. */
  received: readonly string[] | undefined;
  hint: ReactNode;
  forms: readonly MetricForm[];
  showErrors: boolean;
  onChange: (forms: MetricForm[]) => void;
}

/** A rollout mostly watches what should not rise, and an experiment what should. */
export function newMetricForm(study: Study["kind"]): MetricForm {
  return toMetricForm({ metric: "", worse: study === "rollout" ? "higher" : "lower" });
}

export function MetricsField(props: MetricsFieldProps): ReactNode {
  const { study, received, hint, forms, showErrors, onChange } = props;
  const names = useId();
  return (
    <fieldset className="flex min-w-0 flex-col gap-2">
      <legend className="font-medium">Metrics</legend>
      <p className="text-xs text-muted">{hint}</p>
      {forms.map((form, index) => {
        const errors = showErrors ? metricErrors(form, index, forms) : {};
        const set = (fields: Partial<MetricForm>): void =>
          onChange(replaced(forms, index, { ...form, ...fields }));
        const unknown = [form.metric, form.kind === "ratio" ? form.per : ""]
          .map((name) => name.trim())
          .find((name) => name !== "" && received?.includes(name) === false);
        return (
          <fieldset
            key={index}
            aria-label={`Metric ${index + 1}`}
            className="flex min-w-0 flex-col gap-2 rounded-lg border p-3"
          >
            <div className="grid grid-cols-[1fr_auto] gap-2 sm:grid-cols-[1fr_12rem_auto]">
              <Field label="Name" error={errors.metric} className="max-sm:col-span-2">
                <Input
                  list={names}
                  className="font-mono"
                  placeholder={study === "rollout" ? "checkout-error" : "purchase"}
                  autoComplete="off"
                  autoCapitalize="none"
                  spellCheck={false}
                  maxLength={LIMITS.nameLength}
                  value={form.metric}
                  onChange={({ target }) => set({ metric: target.value })}
                />
              </Field>
              <Field label="Direction">
                <Select
                  value={form.worse}
                  onChange={({ target }) => set({ worse: target.value as Metric["worse"] })}
                >
                  <option value="higher">Lower is better</option>
                  <option value="lower">Higher is better</option>
                </Select>
              </Field>
              <IconButton
                label={`Remove metric ${index + 1}`}
                className="mt-6.5"
                onClick={() => onChange(replaced(forms, index))}
              >
                <X />
              </IconButton>
            </div>
            {unknown && (
              <p className="flex gap-1.5 text-xs text-warning wrap-anywhere">
                <TriangleAlert className="mt-0.5 size-3.5" />
                No outcome named “{unknown}” has arrived lately. Check the spelling, and that your app sends
                it.
              </p>
            )}
            <MetricOptions
              form={form}
              errors={errors}
              names={names}
              hasTolerance={study === "rollout"}
              onChange={set}
            />
          </fieldset>
        );
      })}
      <datalist id={names}>
        {received?.map((name) => (
          <option key={name} value={name} />
        ))}
      </datalist>
      <Button size="sm" className="self-start" onClick={() => onChange([...forms, newMetricForm(study)])}>
        <Plus /> Add metric
      </Button>
    </fieldset>
  );
}
